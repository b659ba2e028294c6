"""Diagrams along the members of a frame."""

from math import dist

import pytest

from support.drawings import label_faults, label_text, labels_of
from support.problems import written
from zbirka import api
from zbirka.document.figure import Drawing, Path
from zbirka.document.walk import descendants
from zbirka.drawing.style import PENS
from zbirka.faults import InputError

GIVEN = 'given = { F = "10 kN", h = "3 m", l = "4 m" }\n'
CORNER = "[[0, 0], [0, h], [l, h]]"


def drawn(folder, arguments):
    figure = f"figure = '''frame_diagram({arguments})'''"
    work = api.load(written(folder, f"{GIVEN}[[step]]\n{figure}"))
    (drawing,) = [n for n in descendants(work.compose(work.solve({}))) if isinstance(n, Drawing)]
    assert label_faults(drawing) == []
    return drawing


def lines(drawing, pen):
    return [s.points for s in drawing.shapes if isinstance(s, Path) and s.pen == PENS[pen]]


def values(drawing):
    return sorted(float(label_text(label).replace("−", "-")) for label in labels_of(drawing))


def test_a_curve_is_drawn_anew_for_other_numbers(tmp_path):
    figure = "figure = 'frame_diagram([F*x], [[0, 0], [0, h]], unit = \"kNm\")'"
    work = api.load(written(tmp_path, f"{GIVEN}[[step]]\n{figure}"))
    for force in (10, 20, 10):
        nodes = descendants(work.compose(api.solve(work, {"F": f"{force} kN"})._traces))
        assert [max(values(n)) for n in nodes if isinstance(n, Drawing)] == [3 * force]


@pytest.mark.parametrize(("down", "side"), [("false", 1), ("true", -1)])
def test_all_members_share_one_scale_and_one_side(tmp_path, down, side):
    drawing = drawn(tmp_path, f"[F*x, F*(x - l)/2], {CORNER}, down = {down}, height = 12 mm")
    (column, beam), (_, corner) = lines(drawing, "accent"), lines(drawing, "heavy")[0]
    assert column[-2] == pytest.approx((corner[0] - 12 * side, corner[1]), abs=0.02)
    assert beam[1] == pytest.approx((corner[0], corner[1] - 8 * side), abs=0.02)
    assert values(drawing) == [-20, 30]


def test_an_inclined_member_is_measured_along_its_length(tmp_path):
    drawing = drawn(tmp_path, '[F*x], [[0, 0], [l, h]], unit = "kNcm"')
    (outline,) = lines(drawing, "accent")
    (x, y), (u, v) = outline[-2:]
    assert (x - u, y - v) == pytest.approx((-6, 8), abs=0.02)
    assert dist(outline[-1], lines(drawing, "heavy")[0][1]) < 0.02
    assert values(drawing) == [5000]


def test_a_branching_frame_takes_constants_and_zero(tmp_path):
    starts, ends = "[[0, h], [0, h], [0, h]]", "[[0, 0], [l, h], [-l, h]]"
    drawing = drawn(tmp_path, f"[0, -F, 2000 N], {starts}, {ends}")
    assert (len(lines(drawing, "heavy")), len(lines(drawing, "accent"))) == (3, 2)
    assert values(drawing) == [-10, 2]


def test_peaks_and_corners_are_stated(tmp_path):
    assert values(drawn(tmp_path, f"[F*min(x, 2*(h - x)), F*x*(l - x)/l], {CORNER}")) == [10, 20]


def test_a_frame_with_no_force_is_drawn_bare(tmp_path):
    drawing = drawn(tmp_path, f"[0, 0*F], {CORNER}")
    assert (len(lines(drawing, "heavy")), values(drawing)) == (2, [])


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (f"[F], {CORNER}", "one curve for each member"),
        (f"[F, F*x], {CORNER}", "the same quantity"),
        (f'[F, F], {CORNER}, unit = "kNm"', "a value in `kNm`"),
        (f"[F, F*x*y], {CORNER}", "one variable"),
        ("[F], [[0, h], [0, h]]", "cannot end where it starts"),
    ],
)
def test_a_mistake_is_named(tmp_path, arguments, message):
    with pytest.raises(InputError, match=message):
        drawn(tmp_path, arguments)
