"""Office Open XML as text. A user's words reach it only through `characters`, or as a value."""

import re
from html import escape

from zbirka.document.figure import MM_PER_POINT

NAMESPACES = {
    "w": "http://schemas.openxmlformats.org/wordprocessingml/2006/main",
    "m": "http://schemas.openxmlformats.org/officeDocument/2006/math",
    "r": "http://schemas.openxmlformats.org/officeDocument/2006/relationships",
    "wp": "http://schemas.openxmlformats.org/drawingml/2006/wordprocessingDrawing",
    "a": "http://schemas.openxmlformats.org/drawingml/2006/main",
    "pic": "http://schemas.openxmlformats.org/drawingml/2006/picture",
    "asvg": "http://schemas.microsoft.com/office/drawing/2016/SVG/main",
}
_NOT_XML = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff\ufffe\uffff]")


def printable(text: str) -> str:
    """The text with a space for each character that XML cannot hold."""
    return _NOT_XML.sub(" ", text)


def tag(name: str, /, *content: str, **attributes: object) -> str:
    """An element. Its attributes are in its own namespace, as WordprocessingML has them."""
    prefix = name.partition(":")[0]
    stated = "".join(
        f' {prefix}:{key}="{escape(printable(str(value)))}"' for key, value in attributes.items()
    )
    inner = "".join(content)
    return f"<{name}{stated}>{inner}</{name}>" if inner else f"<{name}{stated}/>"


def properties(name: str, *content: str) -> str:
    """An element that is left out when it is empty."""
    return tag(name, *content) if any(content) else ""


def flag(name: str, is_on: object) -> str:
    return tag(name) if is_on else ""


def root(name: str, *content: str) -> str:
    """An element that declares the namespaces, and so can be parsed by itself."""
    declared = "".join(f' xmlns:{prefix}="{uri}"' for prefix, uri in NAMESPACES.items())
    return f"<{name}{declared}>{''.join(content)}</{name}>"


def characters(text: str, name: str = "w:t") -> str:
    return f'<{name} xml:space="preserve">{escape(printable(text), quote=False)}</{name}>'


def field(instruction: str, result: str) -> str:
    """The runs of a field, with those that it shows until it is updated."""
    begin, separate, end = (
        tag("w:r", tag("w:fldChar", fldCharType=kind)) for kind in ("begin", "separate", "end")
    )
    return (
        begin + tag("w:r", characters(f" {instruction} ", "w:instrText")) + separate + result + end
    )


def twips(millimetres: float) -> int:
    return round(20 * millimetres / MM_PER_POINT)
