"""Writes out what is only shorthand: defined functions, derivatives, integrals, `round_up`."""

from collections.abc import Mapping

from zbirka import limits
from zbirka.faults import Fault, InputError
from zbirka.plan.algebra import derivative, integral_in_closed_form
from zbirka.plan.formula.builtins import ALIASES, require_arguments
from zbirka.plan.formula.unrolling import unrolled
from zbirka.plan.greek import spelled
from zbirka.plan.scope import DefinedFunction, Scope
from zbirka.read.formula import tree
from zbirka.read.formula.tree import Call, Name, Node, walk, with_children
from zbirka.units.symbols import symbols_in

CALCULUS = {"diff": 2, "integral": 4}
_ORDERS = ("1", "2", "3", "4")
_ROUNDINGS = {"round_up": "ceil", "round_down": "floor"}
SHORTHANDS = {**CALCULUS, **dict.fromkeys(_ROUNDINGS, 2), "hypot": 2, "pow": 2}


def replaced(node: Node, names: Mapping[str, Node]) -> Node:
    """The formula with others in place of these names."""
    if isinstance(node, Name):
        return names.get(node.name, node)
    return with_children(node, lambda child: replaced(child, names))


def has_calculus(node: Node) -> bool:
    """Whether a formula holds a `diff` or an `integral`."""
    calls = (part.name for part in walk(node) if isinstance(part, Call))
    return any(name in CALCULUS for name in calls) or has_integral(node)


def has_derivative(node: Node) -> bool:
    """Whether a formula holds a `diff`."""
    return any(isinstance(part, Call) and part.name == "diff" for part in walk(node))


def has_integral(node: Node) -> bool:
    """Whether an expanded formula holds an integral."""
    return any(isinstance(part, tree.Integral) for part in walk(node))


def closed_form(node: Node) -> Node | None:
    """An expanded formula with its integrals worked out, or None if one has no closed form.

    It is derived for positive values, and must be checked for the actual ones.
    """
    if not has_integral(node):
        return node
    parts = [closed_form(child) for child in tree.children(node)]
    if None in parts:
        return None
    closed = iter(filter(None, parts))
    node = with_children(node, lambda _: next(closed))
    found = integral_in_closed_form(node) if isinstance(node, tree.Integral) else node
    return found and _bounded(found, Call(node.place, "integral", ()))


def in_closed_form(node: Node) -> Node:
    """The same, for algebra that cannot go on without it."""
    if (closed := closed_form(node)) is None:
        raise InputError(node.place, "this has no closed form in the functions that formulas know")
    return closed


def as_typed(name: str) -> str:
    """A name as its author typed it: `x` for the variable `x#1` of an integral."""
    return name.partition("#")[0]


def expanded(
    node: Node, functions: Mapping[str, DefinedFunction], keep_defined: bool = False
) -> Node:
    """A formula with its shorthands and defined functions written out.

    With `keep_defined`, the result is what the formula line prints.
    """
    if isinstance(node, Name | tree.Number):
        return node
    node = with_children(node, lambda child: expanded(child, functions, keep_defined))
    if not isinstance(node, Call):
        return node
    if function := functions.get(node.name):
        require_arguments(node, len(function.parameters), len(function.parameters))
        if keep_defined:
            return node
        arguments = dict(zip(function.parameters, node.arguments, strict=True))
        return _without_empty_integrals(_bounded(replaced(function.body, arguments), node))
    if node.name == "diff" and len(node.arguments) == 3 and not node.keywords:
        repeated = _repeated_derivative(node)
        return node if keep_defined else expanded(repeated, functions)
    if node.name in SHORTHANDS:
        require_arguments(node, SHORTHANDS[node.name], SHORTHANDS[node.name])
        if keep_defined and node.name in CALCULUS:
            return node
        return _bounded(_longhand(node), node)
    if node.name == "log" and len(node.arguments) == 2:
        number, base = (Call(node.place, "ln", (argument,)) for argument in node.arguments)
        return tree.Quotient(node.place, number, base)
    return Call(node.place, ALIASES.get(node.name, node.name), node.arguments, node.keywords)


def written_out(body: Node, scope: Scope) -> tuple[Node, list[str]]:
    """The body with its functions expanded and its lists unrolled, and the names in that."""
    node, names = with_functions_expanded(body, scope)
    if (flat := unrolled(node, scope)) is node:
        return node, names
    return flat, [part.name for part in walk(flat) if isinstance(part, Name)]


def with_functions_expanded(body: Node, scope: Scope) -> tuple[Node, list[str]]:
    """The body with the functions that it calls expanded, and the names in that."""
    body = with_variables_in_sight(body, scope)

    def expand() -> tuple[Node, list[str]]:
        node = expanded(body, scope.functions)
        return node, [part.name for part in walk(node) if isinstance(part, Name)]

    calls = scope.memoised(
        ("calls", body), lambda: [p.name for p in walk(body) if isinstance(p, Call)]
    )
    return scope.memoised(("body", body, *map(scope.functions.get, calls)), expand)


def with_variables_in_sight(node: Node, scope: Scope) -> Node:
    """Puts in the formulas of results that hide the variable of a `diff` or an `integral`.

    A result is a constant to both, so ∂U/∂F would otherwise be 0.
    """
    if not scope.memoised(("has calculus", node), lambda: has_calculus(node)):
        return node
    node = with_children(node, lambda child: with_variables_in_sight(child, scope))
    match node:
        case Call(name="diff" | "integral", arguments=(body, Name() as variable, *rest)):
            body = expanded(body, scope.functions)
            names = [p for p in walk(unrolled(body, scope)) if isinstance(p, Name)]
            found = {p.name: own for p in names if (own := _formula_in(p, variable, scope))}
            if found:
                body = replaced(unrolled(body, scope), found)
                return Call(node.place, node.name, (body, variable, *rest), node.keywords)
    return node


def _formula_in(result: Name, variable: Name, scope: Scope) -> Node | None:
    """A result's formula, if it is one in this symbolic variable."""
    name, wanted = spelled(result.name), spelled(variable.name)
    known, binding = scope.formulas.get(name), scope.peek(result.name)
    if name == wanted:
        return None
    advice = f"to let it vary, `define` {result.name}({variable.name})"
    symbols = {spelled(atom.stock) for atom, _ in symbols_in(binding.unit)} if binding else set()
    if known and (wanted in symbols or known.symbol):
        inner = (Name(result.place, p.name) for p in walk(known.node) if isinstance(p, Name))
        found = {p.name: own for p in inner if (own := _formula_in(p, variable, scope))}
        return replaced(known.node, found) if found or wanted in known.names else None
    if wanted in symbols:
        raise InputError(
            result.place, f"`{result.name}` is a multiple of `{variable.name}`; {advice}"
        )
    source = scope.peek(variable.name)
    if (
        binding
        and source
        and not symbols_in(source.unit)
        and scope.usage.rests_on(binding.name, source.name)
    ):
        message = f"`{result.name}` was calculated from `{variable.name}`, but is a constant here"
        scope.usage.doubts.append(Fault(result.place, f"{message}; {advice}"))
    return None


def _repeated_derivative(call: Call) -> Node:
    node, variable, order = call.arguments
    if not isinstance(order, tree.Number) or order.unit.text or order.digits not in _ORDERS:
        raise InputError(order.place, f"the order of `diff` is a typed 1 to {_ORDERS[-1]}")
    for _ in range(int(order.digits)):
        node = Call(call.place, "diff", (node, variable))
    return node


def _without_empty_integrals(node: Node) -> Node:
    """An integral from 0 to 0, as in w(0), is 0. Its limits could not tell its variable's unit."""
    match node:
        case tree.Integral(low=tree.Number(digits="0") as low, high=tree.Number(digits="0")):
            return tree.Number(low.place, "0")
    return with_children(node, _without_empty_integrals)


def _longhand(call: Call) -> Node:
    place, (first, second, *_) = call.place, call.arguments
    if call.name in CALCULUS:
        if not isinstance(second, Name):
            raise InputError(second.place, f"the variable of `{call.name}` must be a name")
        if call.name == "diff":
            return derivative(in_closed_form(first), second)
        # Numbered beyond every integral inside it, the variable can capture no other name.
        number = sum(isinstance(part, tree.Integral) for part in walk(first))
        variable = Name(second.place, f"{second.name}#{number}")
        body = replaced(first, {second.name: variable})
        return tree.Integral(place, body, variable, *call.arguments[2:])
    if call.name == "pow":
        return tree.Power(place, first, second)
    if call.name == "hypot":
        squares = tuple(tree.Power(place, side, tree.Number(place, "2")) for side in call.arguments)
        return Call(place, "sqrt", (tree.Sum(place, squares, (1, 1)),))
    steps = Call(place, _ROUNDINGS[call.name], (tree.Quotient(place, first, second),))
    return tree.Product(place, (steps, second))


def _bounded(node: Node, call: Call) -> Node:
    waiting, count = [(node, 0)], 0
    while waiting:
        part, depth = waiting.pop()
        count += 1
        if count > limits.FORMULA_NODES or depth > 4 * limits.NESTING:
            raise InputError(call.place, f"written out, `{call.name}` gives too long a formula")
        waiting += [(child, depth + 1) for child in tree.children(part)]
    return node
