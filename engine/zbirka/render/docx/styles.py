"""A document's styles and page: the reference file's, and the bundled ones for the rest."""

from copy import deepcopy
from typing import Any

from docx.opc.constants import RELATIONSHIP_TYPE as RT
from docx.opc.part import Part
from docx.oxml import parse_xml
from docx.oxml.ns import qn
from docx.oxml.simpletypes import ST_HpsMeasure, ST_SignedTwipsMeasure

from zbirka.bundled import TEMPLATES
from zbirka.document.figure import MM_PER_POINT
from zbirka.render.docx.syntax import NAMESPACES, root, tag

Element = Any  # of lxml

# Word has a dictionary for a language only together with its country.
_SPELLING = {"en": "en-GB", "sr-Latn": "sr-Latn-RS", "sr-Cyrl": "sr-Cyrl-RS"}
_A4 = tag("w:pgSz", w=11906, h=16838) + tag(
    "w:pgMar", top=1418, right=1134, bottom=1418, left=1134, header=709, footer=709, gutter=0
)
_AFTER_LANGUAGE = ("w:eastAsianLayout", "w:specVanish", "w:oMath", "w:rPrChange")
_LIBREOFFICE_MATH = 12.0  # points; LibreOffice 7 sets every formula at this size
_LEAST_TEXT = 40  # millimetres, each way


def found(element: Element, path: str) -> list[Element]:
    return list(element.iterfind(path, NAMESPACES))


def related(part: Part | None, kind: str) -> Part | None:
    """The part of this kind that a part refers to, if any."""
    links = part.rels.values() if part else ()
    return next((x.target_part for x in links if x.reltype == kind and not x.is_external), None)


def _name(style: Element) -> str:
    return "".join(each.get(qn("w:val"), "") for each in found(style, "w:name")).casefold()


class StyleSheet:
    """A document's styles by their names, and the size of its text area in millimetres.

    Only the names are the same in every Word: a Serbian one gives `heading 1` the id `Naslov1`.
    """

    def __init__(self, reference: Part | None, language: str) -> None:
        bundled = parse_xml((TEMPLATES / "docx" / "styles.xml").read_bytes())
        own = related(reference, RT.STYLES)
        self.element: Element = parse_xml(own.blob) if own else bundled
        self._styles = {
            _name(style): style for style in found(self.element, "w:style[@w:styleId]")[::-1]
        }
        self._add_missing(bundled)
        self._set_language(_SPELLING.get(language, language))
        sections = found(parse_xml(reference.blob), ".//w:sectPr") if reference else []
        self.section: Element = sections[0] if sections else parse_xml(root("w:sectPr"))
        self.page = [
            deepcopy(next(iter(found(self.section, name)), default))
            for name, default in zip(
                ("w:pgSz", "w:pgMar"), parse_xml(root("w:sectPr", _A4)), strict=True
            )
        ]
        self.text_width = self._between("w", "left", "right", "gutter")
        self.text_height = self._between("h", "top", "bottom")
        self._sizes = {_name(style): self._size(style) for style in found(bundled, "w:style")}

    def id_of(self, name: str) -> str:
        return str(self._styles[name.casefold()].get(qn("w:styleId")))

    def em(self, name: str) -> float:
        """The size of a style's font, in millimetres."""
        return self._sizes[name.casefold()] * MM_PER_POINT

    def ems(self, millimetres: float) -> float:
        """A width in ems of an equation."""
        return millimetres / max(self.em("Equation"), _LIBREOFFICE_MATH * MM_PER_POINT)

    def _add_missing(self, bundled: Element) -> None:
        taken = {style.get(qn("w:styleId")) for style in found(self.element, "w:style")}
        ids, added = {}, []
        for style in found(bundled, "w:style"):
            old = new = style.get(qn("w:styleId"))
            if _name(style) not in self._styles:
                while new in taken:
                    new += "0"
                added.append(self._styles.setdefault(_name(style), deepcopy(style)))
                added[-1].set(qn("w:styleId"), new)
            ids[old] = self.id_of(_name(style))
        for style in added:
            for link in found(style, "w:basedOn") + found(style, "w:next"):
                link.set(qn("w:val"), ids[link.get(qn("w:val"))])
            self.element.append(style)
        for name, style in self._styles.items():
            if name.startswith("heading "):  # a heading's number is in its text already
                for numbering in found(style, "w:pPr/w:numPr"):
                    numbering.getparent().remove(numbering)

    def _set_language(self, language: str) -> None:
        for stated in found(self.element, ".//w:lang"):
            stated.getparent().remove(stated)
        parent = self.element
        for name in ("w:docDefaults", "w:rPrDefault", "w:rPr"):
            if not found(parent, name):
                parent.insert(0, parse_xml(root(name)))
            parent = found(parent, name)[0]
        stated = parse_xml(root("w:rPr", tag("w:lang", val=language)))[0]
        parent.insert_element_before(stated, *_AFTER_LANGUAGE)

    def _between(self, extent: str, *margins: str) -> float:
        def length(element: Element, name: str) -> float:
            stated = element.get(qn(f"w:{name}"), "0")
            return abs(float(ST_SignedTwipsMeasure.convert_from_xml(stated).mm))

        left = length(self.page[0], extent) - sum(length(self.page[1], name) for name in margins)
        if left < _LEAST_TEXT:
            raise ValueError(f"its margins leave less than {_LEAST_TEXT} mm for the text")
        return left

    def _size(self, bundled: Element) -> float:
        """In points, by the style, those that it is based on, or the document's default."""
        by_id = {style.get(qn("w:styleId")): style for style in self._styles.values()}
        style, sizes = self._styles[_name(bundled)], []
        while style is not None:
            sizes += found(style, "w:rPr/w:sz")
            bases = [by_id.pop(base.get(qn("w:val")), None) for base in found(style, "w:basedOn")]
            style = bases[0] if bases else None
        sizes += found(self.element, "w:docDefaults//w:sz")
        size = ST_HpsMeasure.convert_from_xml(sizes[0].get(qn("w:val"))).pt if sizes else 10.0
        return max(float(size), 1.0)
