"""The operations that give a name its value."""

from contextlib import suppress

from msgspec import structs

from zbirka.faults import Fault, InputError
from zbirka.plan import operations as op
from zbirka.plan.formula.arithmetic import holds
from zbirka.plan.formula.formula import Formula
from zbirka.plan.formula.manual_conversions import doubts_about_angle
from zbirka.plan.values import Binding, Symbol, Value, Values, list_value
from zbirka.solve import adoption, lookup, messages, roots
from zbirka.solve.arguments import ArgumentReader
from zbirka.solve.interpreter import DesignStopped, Interpreter
from zbirka.solve.sums import with_common_decimals, with_decimals_of_terms
from zbirka.solve.trace import Record
from zbirka.tools.kinds import ArgumentError, DesignFailure
from zbirka.units import parse_unit
from zbirka.units.numbers import format_exact, format_number, is_close


def value_of(formula: Formula, binding: Binding, read: Values) -> Value:
    """A formula's value, under a new binding.

    A formula that is one name hands on that value's typed digits, label and fields.
    """
    number = formula.evaluate(read)
    formula.require_same_unit(read)
    source = formula.operand_values(read)[0] if formula.lone else None
    if source and source.items:
        return list_value(binding, source.items)
    if source is None and formula.terms and binding.decimals[0] is None and binding.unit.is_decimal:
        return with_decimals_of_terms(formula, binding, read, float(number))
    if source is None:
        digits = (
            formula.typed_digits
            if binding.decimals[0] is None and binding.unit.scale == 1
            else None
        )
        return Value(number, binding, digits)
    own = source.binding
    is_alike = (own.unit.scale, own.unit.is_dms) == (
        binding.unit.scale,
        binding.unit.is_dms,
    ) and binding.decimals[0] in (
        None,
        own.decimals[0],
    )
    return Value(number, binding, source.digits if is_alike else None, source.composite)


def calculate(run: Interpreter, operation: op.Calculate) -> None:
    read = run.read(operation.names)
    value = value_of(operation.formula, operation.binding, read)
    if operation.restated:
        run.trace.records.append(Record(operation, read, (value,), None, run.hidden))
        return
    formula, binding = operation.formula, operation.binding
    run.trace.warnings += _doubts(formula, binding, value)
    if operation.equation:
        run.trace.warnings += roots.doubts_about_rearranged(operation.equation, value, read)
    for index, link in enumerate(operation.links):
        later = [other.relation for other in operation.links[index + 1 :]] + [operation.relation]
        if link.check and "≈" not in later and not run.carried:
            own = link.check.evaluate(read)
            if not holds(own, "≈" if run.carry_printed else "=", value.content):
                scale = operation.binding.unit.scale
                numbers = (
                    f"{float(own) / scale:.6g}, but the chain ends in {value.number / scale:.6g}"
                )
                raise InputError(link.check.place, f"this link gives {numbers}")
    run.record_results(operation, read, value)


def calculate_list(run: Interpreter, operation: op.CalculateList) -> None:
    read = run.read(operation.names)
    items = [value_of(item.formula, item.binding, read) for item in operation.items]
    if not all(item.formula.lone or item.formula.typed_digits for item in operation.items):
        items = with_common_decimals(items)
    run.trace.warnings += _doubts(operation.items[0].formula, items[0].binding, items[0])
    run.record_results(operation, read, list_value(operation.binding, items))


def _doubts(formula: Formula, binding: Binding, value: Value) -> list[Fault]:
    """Warnings about the unit that a result is shown in."""
    if isinstance(value.content, str):
        return []
    if binding.unit.is_degree and formula.is_plain:
        return doubts_about_angle(formula.resolved, value.content)
    return formula.doubts_about_units(binding.units, value.content)


def solve_quadratic(run: Interpreter, operation: op.SolveQuadratic) -> None:
    read = run.read(operation.names)
    root, p, q = roots.quadratic_root(operation, read)
    roots.require_root(operation.residual, Value(root, operation.binding), read)
    run.record_results(operation, read, Value(root, operation.binding), detail=(p, q))


def solve_numerically(run: Interpreter, operation: op.SolveNumerically) -> None:
    read = run.read(operation.names)
    root, doubts = roots.numeric_root(operation, read)
    value = Value(root, operation.binding)
    roots.require_root(operation.residual, value, read)
    run.trace.warnings += doubts
    with suppress(InputError):
        if operation.rearranged and is_close(operation.rearranged.formula.number(read), root):
            run.record_results(operation.rearranged, read, value)
            return
    run.record_results(operation, read, value)


def look_up(run: Interpreter, operation: op.LookUp) -> None:
    read, binding = run.read(operation.names), operation.binding
    found = lookup.look_up(operation.table, operation.keys, read)
    as_tabled = binding.unit == operation.table.unit and binding.decimals[0] is None
    digits = found.digits if as_tabled else None
    if as_tabled and digits is None and isinstance(found.value, float):
        exact = format_exact(found.value / binding.unit.scale)
        digits = exact if len(exact) <= 6 else None
    run.record_results(operation, read, Value(found.value, binding, digits), detail=found)
    if found.unconfirmed:
        keys = ", ".join(str(key.evaluate(read)) for key in operation.keys)
        message = (
            f"`{operation.table.name}` for {keys} is an unconfirmed value; check it in the code"
        )
        run.trace.warnings.append(Fault(operation.place, message))


def invoke(run: Interpreter, operation: op.CallTool) -> None:
    read = run.read(operation.names)
    try:
        composite = operation.tool.compute(**ArgumentReader(read).read(operation.arguments))
    except ArgumentError as error:
        raise InputError(operation.place, str(error)) from None
    except DesignFailure as failure:
        run.remark(operation.place, failure.reason, True, operation.full_name)
        raise DesignStopped from None
    run.record_results(operation, read, Value(composite.value, operation.binding, None, composite))


def adopt(run: Interpreter, operation: op.Adopt) -> None:
    read, name, binding = run.read(operation.names), operation.full_name, operation.binding
    bound = operation.bound.number(read)
    pin, allowed = run.inputs.pins.get(name), 0.0
    if pin is None and operation.pin and run.inputs.are_own and not run.carried:
        pin = operation.pin.values[min(run.passes[name], len(operation.pin.values) - 1)]
        allowed = operation.pin.shortfall
    run.passes[name] += 1
    try:
        value = adoption.choose(operation, bound, pin, read)
    except DesignFailure as failure:
        run.remark(operation.place, failure.reason, True, name)
        raise DesignStopped from None
    if pin is None and (finer := adoption.bound_with_more_digits(operation, value, read)):
        _print_again(run, read[finer.binding.name], finer)
    run.record_results(operation, read, value)
    if value.composite and value.composite.doubt:
        run.trace.warnings.append(Fault(operation.place, value.composite.doubt))
    if share := adoption.shortfall(operation, value.number, bound):
        plain = structs.replace(binding, fields=())
        percent = Binding("", Symbol(""), operation.place, units=(parse_unit("%"),))
        fails = share > allowed and not is_close(share, allowed)
        adopted, required = messages.with_distinct_digits(value.number, bound, plain)
        source = operation.bound.operand_values(read)[0] if operation.bound.lone else None
        if source and float(shown := source.printed_at(plain.unit.scale)) != float(
            adopted.printed()
        ):
            required = Value(bound, plain, shown)
        short = Value(share, percent, format_number(share * 100, 1))
        words = "falls_short" if fails else "shortfall_accepted"
        run.remark(
            operation.place, words, fails, name, adopted=adopted, required=required, share=short
        )


def _print_again(run: Interpreter, old: Value, new: Value) -> None:
    records = run.trace.records
    if records and records[-1].results == (old,):
        records[-1] = structs.replace(records[-1], results=(new,))
        run.store(new.binding.name, new)
