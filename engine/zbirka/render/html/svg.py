"""A drawing as SVG. Its user unit is the millimetre."""

from functools import lru_cache
from itertools import groupby

from zbirka.document.figure import MM_PER_POINT, Drawing, Label
from zbirka.render.html.svg_text import tspans
from zbirka.render.svg_shapes import svg_number, svg_shapes

# Labels are placed for Latin Modern; the other faces are narrower, so they fit too.
FONTS = "'Latin Modern Roman','New Computer Modern','Times New Roman',Times,serif"
ANCHORS = {"left": "start", "centre": "middle", "right": "end"}


@lru_cache(maxsize=64)  # a preview prints the same drawings at each save
def to_svg(drawing: Drawing) -> str:
    """The drawing as an `svg` element that also stands as a file.

    It uses no style sheet, script or foreignObject.
    """
    width, height = svg_number(drawing.width), svg_number(drawing.height)
    elements = []
    for style, group in groupby(drawing.shapes, lambda s: isinstance(s, Label) and _style(s)):
        shapes = list(group)
        if style:
            labels = (_text(s, drawing.height) for s in shapes if isinstance(s, Label))
            elements.append(f"<g{style}>{''.join(labels)}</g>")
        else:
            elements.append(svg_shapes(shapes, drawing.height))
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}mm" height="{height}mm"'
        f' viewBox="0 0 {width} {height}" overflow="visible" font-family="{FONTS}"'
        f' text-anchor="middle" text-rendering="geometricPrecision">{"".join(elements)}</svg>'
    )


def _style(label: Label) -> str:
    return f' font-size="{label.size * MM_PER_POINT:.2f}" fill="{label.colour}"'


def _text(label: Label, height: float) -> str:
    x, y = svg_number(label.at[0]), svg_number(height - label.at[1])
    turn = f"translate({x} {y}) rotate({svg_number(-label.angle)})"
    place = f' transform="{turn}"' if label.angle else f' x="{x}" y="{y}"'
    anchor = "" if label.align == "centre" else f' text-anchor="{ANCHORS[label.align]}"'
    return f"<text{place}{anchor}>{tspans(label.content, label.size * MM_PER_POINT)}</text>"
