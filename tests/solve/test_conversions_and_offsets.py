"""Factors typed by hand, the zero of °C, cancelled angles, and roots that are no single point.

The expected values are worked out here, by hand or with `math`.
"""

from math import cos, degrees, pi, radians, sin

import pytest

from support.readback_pages import page, refusal

AIR = "p = 100 kPa; R = 287 J/(kg*K); rho = 1.2 kg/m^3"
RADIATION = "s = 5.67e-8 W/(m^2*K^4); h = 10 W/(m^2*K); q = 1000 W/m^2"
BALANCE = {"solve": "q = h*(T - T_a) + s*(T^4 - T_a^4)"}
TWO = "T_1 = 20 °C; T_2 = 80 °C"
STEEL = "E = 200 GPa; f = 400 MPa"
TWICE, BARE, ZERO = "applied as well", "counts here as", "zero is arbitrary"


@pytest.mark.parametrize(
    ("given", "steps", "words"),
    [
        ("v = 20 m/s", ["y = v*3.6 [km/h]"], TWICE),
        ("v = 72 km/h; t = 2 s", ["y = v/3.6*t"], TWICE),
        ("Q = 2 L/s", ["y = Q*60 [L/min]"], TWICE),
        ("L = 2 m", ["y = L*1000 [mm]"], TWICE),
        ("L = 2 ft", ["y = L*12 [in]"], TWICE),
        ("M = 20 kNm; W = 200 cm^3", ["y = M*10^6/(W*10^3) [MPa]"], TWICE),
        ("d = 50 mm; n = 600 1/min", ["y = pi*d*n/1000 [m/min]"], TWICE),
        ("n = 600 1/min", ["y = 2*pi*n/60"], TWICE),
        ("P = 5 kW; n = 600 1/min", ["y = 9550*P/n"], TWICE),
        ("P = 5 hp; n = 600 rpm", ["y = 5252*P/n [lbf*ft]"], TWICE),
        ("t = 70 °F", ["y = (t - 32 °F)*5/9 [°C]"], TWICE),
        ("A = 2000 mm^2; f = 20 MPa; F = 1 kN", ["y = A*f/1000 + F [kN]"], TWICE),
        (TWO, ["D = T_2 - T_1", "T = D/2 + 20 °C"], "taken as a change"),
        ("w = 100 rad/s", ["y = 30*w/pi"], TWICE),
        ("a = 0.5 rad", ["y = 57.3*a [deg]"], TWICE),
        ("a = 50 gon", ["y = a*pi/200"], TWICE),
        ("p = 5 %; m = 200 kg", ["y = m*(1 + p/100)^2"], TWICE),
        ("p = 5 %; a = 3", [{"solve": "y + exp(y) = a*p/100"}], TWICE),
        ("A = 20 cm^2; f = 240 MPa", ["y = A*f/10 [kN]"], TWICE),
        ("v = 72 km/h", [{"check": "v/3.6 <= 25 m/s"}], TWICE),
        ("L = 2 m; c = 2500 mm", [{"check": "c <= L*1000"}], TWICE),
        ("p = 5 %; P = 100 kN", [{"when": "P*p/100 < 1 kN", "calc": "y = P"}], TWICE),
        ("w = 45 %", ["y = 0.009*(w - 10)"], BARE),
        ("w = 5.4 %", ["y = ceil(w)"], BARE),
        ("w = 5 %", [{"check": "w < 4"}], BARE),
        ("a = 50 gon", ["y = 100 - a"], BARE),
        ("P = 5 kW; n = 600 1/min", ["y = P/n"], "no 2π"),
        ("n = 600 1/min", ["y = n [rad/s]"], "no 2π"),
        (AIR, ["T = p/(rho*R) [°C]"], "no offset"),
        (AIR, [{"solve": "p = rho*R*T", "unit": "°C"}], "no offset"),
        ("T_1 = 300 K; T_2 = 350 K", ["D = T_2 - T_1", "y = D [°C]"], "a difference of two"),
        ("T_1 = 20 °C; r = 8", ["T_2 = T_1*r^0.286"], ZERO),
        ("T_1 = 20 °C; p_1 = 1 bar; p_2 = 2 bar", [{"solve": "p_1/T_1 = p_2/T_2"}], ZERO),
        (f"{RADIATION}; T_a = 20 °C", [BALANCE], ZERO),
        (f"{RADIATION}; T_a = 300 K", [BALANCE | {"unit": "°C"}], ZERO),
        ("a = 2", [{"solve": "y + a = 5", "between": [10, 20]}], "outside this range"),
        ("a = 2", [{"solve": "y + a = 1", "root": "positive"}], "not positive"),
        ("a = 2", [{"solve": "max(y, 2) = a"}], "for every `y`"),
    ],
)
def test_warned_of(given, steps, words):
    assert words in page(given, *steps).warnings


@pytest.mark.parametrize(
    ("given", "steps", "value", "unit"),
    [
        ("L = 6 m", ["y = L/1000 [mm]"], 6, "mm"),
        ("L = 6 m; f = 3 mm", [{"check": "f <= L/1000"}, "y = L/10 [cm]"], 60, "cm"),
        ("q = 5 kN/m; L = 6 m", ["y = q*L^2/10 [kNm]"], 18, "kN*m"),
        ("L = 6 m; n = 1000", ["y = L*n [mm]"], 6e6, "mm"),
        ("w = 1 kip/in; L = 120 in", ["y = w*L^2/12 [kip*ft]"], 100, "kip*ft"),
        ("a = 2 nm; b = 2 nm", ["y = (a/b)^50*1000"], 1000, ""),
        ("v = 20 m/s; t = 2 s", ["y = 60*v*t"], 2400, "m"),
        ("w = 45 %", ["y = 0.9*(w - 10 %)"], 0.315, ""),
        ("w = 45 %", [{"calc": "y = 0.009*(w - 10)", "read": {"w": "%"}}], 0.315, ""),
        ("P = 5 kW; n = 600 1/min", ["y = P/(2*pi*n)"], 250 / pi, "N*m"),
        (TWO, ["D = T_2 - T_1", "T = D/2 + T_1", "y = T [K]"], 323.15, "K"),
        (TWO, ["D = T_2 - T_1", {"solve": "T - T_1 = D/2"}, "y = T [K]"], 323.15, "K"),
        (f"{TWO}; a = 2 kg; b = 3 kg", ["T = (a*T_1 + b*T_2)/(a + b)", "y = T [K]"], 329.15, "K"),
        ("DeltaT = 30 °C", ["half = DeltaT/2", "y = half [K]"], 15, "K"),
        ("T_1 = 300 K; D = 18 delta_degF", ["T = D + T_1", "y = T [°C]"], 36.85, "degC"),
        ("T_1 = 20 °C; DeltaT = 10 K", ["T = DeltaT + T_1", "y = T [K]"], 303.15, "K"),
        ("t = 20 °C; p = 1 bar", ["y = p*(273 K + t)/(273 K)"], 293 / 273, "bar"),
        ("T = 77 K", ["y = T [°C]"], -196.15, "degC"),
        ("Q = 9 kJ; C = 3 kJ/K", ["DeltaT = Q/C [°C]", "y = DeltaT [K]"], 3, "K"),
        ("a = 2 rad/s^2; t = 10 s", ["w = a*t", "y = w [rpm]"], 600 / pi, "rpm"),
        ("w = 100 rad/s; t = 10 s", ["phi = w*t", "y = phi [rev]"], 500 / pi, "turn"),
        (STEEL, [{"solve": "min(E*y, f) = f", "root": "smaller"}], 0.002, ""),
        ("a = 2", [{"solve": "floor(y) = a", "root": "smaller"}], 2, ""),
        ("a = 35°20'15\"", ["y = a"], 35 + 20 / 60 + 15 / 3600, "deg"),
        ("a = -0° 30.6′", ["y = a"], -0.51, "deg"),
        ("n = 600 RPM", ["y = n [rad/s]"], 20 * pi, "rad/s"),
        ("T = 540 °R", ["y = T [K]"], 300, "K"),
        ("Q = 10 cfs", ["y = Q [L/s]"], 10 * 3.048**3, "L/s"),
    ],
)
def test_right_with_no_warning(given, steps, value, unit):
    shown = page(given, *steps)
    assert shown.value("y", unit) == value
    assert shown.warnings == ""


@pytest.mark.parametrize(
    ("given", "formula", "ending"),
    [
        ("k = 100 Nm/deg; a = 0.1 rad", "k*a", f"{100 * degrees(0.1):.0f} N·m"),
        ("k = 100 Nm/rad; a = 2 rad", "k*a^2/2", "200 N·m"),
        ("k = 100 Nm/deg", "2*k", "200 Nm/°"),
        ("k = 2 m/%; p = 3 %", "k*p", "6 m"),
        ("w = 100 rad/s", "w/(2*pi)", "15.9 s⁻¹"),
        ("P = 2 kW; t = 3 h", "P*t", "6 kWh"),
        ("Q = 3000 mAh; I = 150 mA", "Q/I", "20 h"),
        ("C = 100 uF; U = 12 V", "C*U", "1.2 mC"),
        ("n = 0.1 mol; V = 250 mL", "n/V", "0.4 mol/L"),
        ("d = 20 cm; k = 0.8 W/(m*K)", "d/k", "0.25 m²·K/W"),
        ("S = 3 kJ/K; m = 2 kg", "S/m", "1.5 kJ/(kg·K)"),
        ("m = 1200 kg; v = 90 km/h", "m*v", "30000 kg·m/s"),
        ("m = 10 slug; a = 3 ft/s^2", "m*a", "30 lbf"),
        ("v = 60 mph; t = 20 min", "v*t", "20 mi"),
        ("L = 10 ft", "L/240", "0.5 in"),
        ("rho = 2.7 g/cm^3; V = 2 m^3", "rho*V", "5.4 t"),
        ("h = 20 mm; A = 3 km^2", "h*A", "60000 m³"),
        ("E = 200 GPa; e = 0.002", "E*e", "400 MPa"),
    ],
)
def test_the_default_unit(given, formula, ending):
    assert page(given, f"y = {formula}").last.endswith(f"= {ending}")


def test_a_stretch_of_roots_is_named():
    assert "for every `y` from 0.002" in refusal(STEEL, {"solve": "min(E*y, f) = f"})


def test_two_slow_waves_are_solved_over_their_common_period():
    step = {"solve": "sin(y/3) + cos(y/2) = a", "root": "smaller"}
    root = page("a = -1.5", step).data["results"]["y"]["value"]
    assert 1080 < root < 2160  # beyond the longer of the two periods
    assert sin(radians(root) / 3) + cos(radians(root) / 2) == pytest.approx(-1.5)
