"""Math that fits its line: marked where TeX may break it, and rewritten or shrunk where not."""

from collections.abc import Iterator
from functools import lru_cache
from itertools import pairwise

from zbirka.document import math as m
from zbirka.render.latex import math as latex
from zbirka.render.pieces import as_power, is_equation_number
from zbirka.render.widths import math_width

# Math, finished LaTeX, or the penalty of a break.
_Token = m.Math | str | int

# TeX adds up the squares of penalties, so each level outweighs many breaks of the one before.
_CLAUSE, _RELATION, _SUM, _PRODUCT, _LAST_RESORT = 0, 100, 700, 3000, 6000
_FORCED, _PER_BRACKET = -10000, 900
# Shares of the line. A piece below _SAFE fits even where its width was guessed too low.
_SAFE, _WORTH_OPENING, _TOO_WIDE = 0.6, 0.35, 1.05
_WIDEST_WHOLE_MEMBER = 0.7
_SHORT_SIDE = 5.0
_TALLEST_STACK = 5


def _penalty(item: m.Math, before: m.Math | None, clause_width: float) -> int | None:
    """The cost of a break in front of this item, or None where there can be none."""
    if before is None:
        return None
    if isinstance(before, m.Op):
        if before.text in m.PUNCTUATION:
            return _CLAUSE if before.text == ";" else _SUM
        if before.text not in m.ORDINARY:
            return None
    if isinstance(item, m.Gap):
        return {"wide": _CLAUSE, "word": _PRODUCT, "thin": None}[item.size]
    if not isinstance(item, m.Op) or latex.is_sign(item, before):
        return None
    if item.text in m.ARROWS:
        return _CLAUSE
    if item.text in m.RELATIONS:
        return _RELATION if clause_width > _SHORT_SIDE else _LAST_RESORT
    if item.text in m.ADDITIVE:
        return _SUM
    return _PRODUCT if item.text in m.MULTIPLICATIVE or item.text == "/" else None


def _in_narrow_members(items: list[m.Math], room: float) -> set[int]:
    """The places of the items in those members of a chain that need no break of their own."""
    costs = (_penalty(item, before, room + _SHORT_SIDE) for before, item in pairwise(items))
    joints = [at for at, cost in enumerate(costs, 1) if cost in (_CLAUSE, _RELATION)]
    return {
        at
        for start, end in pairwise([0, *joints, len(items)])
        if sum(map(math_width, items[start:end])) < _WIDEST_WHOLE_MEMBER * room
        for at in range(start + 1, end)
    }


def _tokens(math: m.Math, room: float, depth: int = 0, display: bool = False) -> Iterator[_Token]:
    """The items of a line, with a penalty wherever it may break.

    Running text needs every break it can have, and a displayed line does not.
    """
    before: m.Math | None = None
    clause_width = 0.0
    items = m.flatten([math])
    whole = _in_narrow_members(items, room) if display else set()
    for at, item in enumerate(items):
        is_held = at in whole or (item == m.WIDE and is_equation_number(items, at + 1))
        penalty = None if is_held else _penalty(item, before, clause_width)
        if penalty is not None:
            yield min(penalty + depth * _PER_BRACKET, 9000)
        width = math_width(item)
        clause_width = (0 if penalty == _CLAUSE else clause_width) + width
        if at in whole or width < _WORTH_OPENING * room:
            yield (before := item)
            continue
        # A product cannot stand in for a fraction that divides, or that is a bare argument.
        bound = isinstance(before, m.Func) or before in (m.Op("/"), m.Op("÷"))
        yield from [item] if bound and isinstance(item, m.Frac) else _opened(item, room, depth)
        before = item


def _has_stack(math: m.Math) -> bool:
    return any(isinstance(item, m.Stack) for item in m.flatten([math]))


def _bracketed(fenced: m.Fenced, room: float, depth: int) -> Iterator[_Token]:
    size = "bigg" if latex.is_tall(fenced.body) else "big"
    yield rf"\{size}l{latex.delimiter(fenced.left)}"
    yield from _tokens(fenced.body, room, depth + 1)
    yield rf"\{size}r{latex.delimiter(fenced.right)}"


def _opened(item: m.Math, room: float, depth: int) -> Iterator[_Token]:
    """One item, in pieces if it is wide enough to need breaks inside it."""
    share = math_width(item) / room
    match item:
        case _ if share < _WORTH_OPENING:
            yield item
        case m.Stack():
            yield _folded(item, room)
        case m.Fenced(body, left, right) if _has_stack(body):
            parts = [_folded(x, room) if isinstance(x, m.Stack) else x for x in m.flatten([body])]
            yield m.Fenced(m.row(*parts), left, right)
        case m.Fenced(body) if share > 0.85 or not latex.is_tall(body):
            yield from _bracketed(item, room, depth)
        case m.Script(m.Fenced() as base) if share > 0.85 and not _has_stack(base.body):
            *inside, closing = _bracketed(base, room, depth)
            yield from (*inside, f"{closing}{latex.scripts_to_latex(item)}")
        case m.Root() if share > _TOO_WIDE:
            yield from _opened(as_power(item), room, depth)
        case m.Frac(top, bottom) if share > _TOO_WIDE:
            if math_width(bottom) < _SAFE * room:
                yield m.Frac(m.Num("1"), bottom)
                yield from _bracketed(m.Fenced(top), room, depth)
            else:
                wrapped = m.Fenced(top) if isinstance(top, m.Row | m.Frac) else top
                yield from _tokens(m.row(wrapped, m.Op("/"), m.Fenced(bottom)), room, depth)
        case m.Styled(body, style) if share > _SAFE:
            for token in _tokens(body, room, depth):
                yield m.Styled(token, style) if isinstance(token, m.Math) else token
        case m.Word(text) | m.Upright(text) if share > _SAFE and " " in text.strip():
            words = [part for word in text.split(" ") for part in (m.SPACE, m.Word(word))]
            yield from _tokens(m.row(*words[1:]), room, depth)
        case _:
            yield item


def _folded(stack: m.Stack, room: float) -> m.Stack:
    """Cases that are too wide, each continued on further rows."""
    limit = 0.8 * room
    if math_width(stack) < room * 0.95:
        return stack
    rows: list[tuple[m.Math, ...]] = []
    for cells in stack.rows:
        items = m.flatten(part for cell in cells for part in (m.SPACE, cell))[1:]
        while math_width(m.Row(tuple(items))) > limit and (cut := _best_cut(items, limit)):
            rows.append((m.row(*items[:cut]),))
            items = [m.WIDE, m.Upright(""), *items[cut:]]  # so that a plus is not read as a sign
        rows.append((m.Row(tuple(items)),))
    return m.Stack(tuple(rows))


def _best_cut(items: list[m.Math], limit: float) -> int | None:
    width = 0.0
    cuts: list[tuple[int, int]] = []
    for index, item in enumerate(items):
        penalty = _penalty(item, items[index - 1], width) if index > 2 else None
        if penalty is not None and (width <= limit or not cuts):
            cuts.append((penalty, -index))
        width += math_width(item)
    return -min(cuts)[1] if cuts else None


def _joined(tokens: list[m.Math | str]) -> str:
    pieces: list[str] = []
    run: list[m.Math] = []
    for token in (*tokens, ""):
        if isinstance(token, str):
            pieces += (latex.to_latex(m.Row(tuple(run))), token)
            run = []
        else:
            run.append(token)
    return " ".join(filter(None, pieces))


def _is_too_tall(math: m.Math) -> bool:
    if type(math) is m.Fenced:
        return any(map(_is_too_tall, m.flatten([math.body])))
    return type(math) is m.Stack and len(math.rows) > _TALLEST_STACK


def _unbroken(tokens: list[m.Math | str], room: float, style: str) -> str:
    """The LaTeX between two breaks. TeX shrinks it if it does prove too large."""
    parts = [token for token in tokens if isinstance(token, m.Math)]
    if sum(map(math_width, parts)) < _SAFE * room and not any(map(_is_too_tall, parts)):
        return _joined(tokens)
    lead = 1 if isinstance(tokens[0], m.Op | m.Gap) else 0
    return rf"{_joined(tokens[:lead])} \zbfit{{${style}{_joined(tokens[lead:])}$}}"


def _with_long_members_apart(tokens: list[_Token], room: float) -> list[_Token]:
    """Forces a break before the `=` of each member of a chain that is wider than the line."""
    joints = [i for i, token in enumerate(tokens) if isinstance(token, int) and token <= _RELATION]
    for start, end in pairwise([*joints, len(tokens)]):
        if sum(math_width(t) for t in tokens[start:end] if isinstance(t, m.Math)) > room:
            tokens[start] = _FORCED
    return tokens


@lru_cache(maxsize=4096)  # a book repeats its documents, and variants many of their lines
def fitted(math: m.Math, room: float, display: bool) -> str:
    """The math as `$...$`, with breaks for a line that is `room` ems wide."""
    style = r"\displaystyle " if display else ""
    short = (_SAFE if display else _WORTH_OPENING) * room
    width = math_width(math)
    if width < short and not any(map(_is_too_tall, m.flatten([math]))):
        return f"${style}{latex.to_latex(math) or '{}'}$"
    pieces: list[str] = []
    pending: list[m.Math | str] = []
    tokens = list(_tokens(math, room, display=display))
    for token in _with_long_members_apart(tokens, room) if width > room else tokens:
        if isinstance(token, int):
            pieces += (_unbroken(pending, room, style), rf"\penalty{token}")
            pending = []
        else:
            pending.append(token)
    return f"${style}{' '.join([*pieces, _unbroken(pending, room, style)])}$"
