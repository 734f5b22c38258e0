"""From a raw value to an engineering one. Where a calibrator gives no value, that is NaN."""

import math
import operator
from bisect import bisect_right
from collections.abc import Callable
from typing import Any

from hil.tools.importing.xtce.document import Element

Fields = dict[str, int]  # the bits of each of a packet's parameters, by path
Calibrate = Callable[[float, Fields], float]
Reader = Callable[[Fields], Any]

_UNARY: dict[str, Callable[[float], float]] = {
    name: getattr(math, name)
    for stem in ("sin", "cos", "tan")
    for name in (stem, f"a{stem}", f"{stem}h", f"a{stem}h")
}
_UNARY |= {"ln": math.log, "log": math.log10, "e^x": math.exp, "1/x": lambda x: 1.0 / x}
_UNARY |= {"abs": abs, "int": math.trunc, "x!": lambda x: math.gamma(x + 1.0)}
_BINARY: dict[str, Callable[[float, float], float]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "%": math.fmod,
    "^": math.pow,
    "y^x": lambda a, b: math.pow(b, a),
    "atan2": lambda a, b: math.atan2(b, a),
    "min": min,
    "max": max,
    "<<": lambda a, b: math.ldexp(int(a), int(b)),
    ">>": lambda a, b: int(a) >> int(b),
    "&": lambda a, b: int(a) & int(b),
    "|": lambda a, b: int(a) | int(b),
    "xor": lambda a, b: int(a) ^ int(b),
    "&&": lambda a, b: bool(a and b),
    "||": lambda a, b: bool(a or b),
}
COMPARISONS: dict[str, Callable[[Any, Any], bool]] = {
    "==": operator.eq,
    "!=": operator.ne,
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
}
_BINARY |= COMPARISONS
# How many each takes from the stack, and which of them it puts back.
_SHUFFLES = {"swap": (2, (1, 0)), "drop": (1, ()), "dup": (1, (0, 0)), "over": (2, (0, 1, 0))}


def calibrator(holder: Element, reader_of: Callable[[Element], Reader]) -> Calibrate:
    """`reader_of` gives the value of another parameter, to which an element refers."""
    holder.only("SplineCalibrator", "PolynomialCalibrator", "MathOperationCalibrator")
    if spline := holder.child("SplineCalibrator"):
        inner = _spline(spline)
    elif maths := holder.child("MathOperationCalibrator"):
        inner = _postfix(maths, reader_of)
    else:
        inner = _polynomial(holder.need("PolynomialCalibrator"))

    def calibrate(raw: float, fields: Fields) -> float:
        try:
            return float(inner(raw, fields)) if raw == raw else math.nan
        except (ArithmeticError, ValueError):
            return math.nan

    return calibrate


def _polynomial(element: Element) -> Calibrate:
    element.only("Term")
    element.need("Term")
    terms = [(term.number("coefficient"), term.number("exponent")) for term in element.children]
    return lambda raw, _: sum(factor * math.pow(raw, power) for factor, power in terms)


def _spline(element: Element) -> Calibrate:
    element.only("SplinePoint")
    order, extrapolates = element.choice("order", "1", "0"), element.flag("extrapolate", False)
    points = sorted(
        (point.number("raw"), point.number("calibrated"), point.choice("order", order, "0", "1"))
        for point in element.children
    )
    raws = [raw for raw, _, _ in points]
    if len(set(raws)) < max(len(raws), 2):
        raise element.error("needs two or more points, each with its own raw value. Mend it")

    def calibrate(raw: float, _: Fields) -> float:
        if not (extrapolates or raws[0] <= raw <= raws[-1]):
            return math.nan
        at = min(max(bisect_right(raws, raw) - 1, 0), len(raws) - 2)
        (start, low, own_order), (end, high, _order) = points[at : at + 2]
        if own_order == "0":
            return high if raw >= end else low
        return low + (high - low) * (raw - start) / (end - start)

    return calibrate


def _postfix(element: Element, reader_of: Callable[[Element], Reader]) -> Calibrate:
    """Built into one function, so that a wrong stack is found before any packet is read."""
    element.only("ValueOperand", "ThisParameterOperand", "ParameterInstanceRefOperand", "Operator")
    stack: list[Calibrate] = []
    if len(element.children) > 200:
        raise element.unhandled("with over 200 steps")
    for step in element.children:
        sign = step.text.strip()
        if step.tag != "Operator":
            stack.append(_operand(step, reader_of))
            continue
        if sign not in {*_UNARY, *_BINARY, *_SHUFFLES}:
            raise step.unhandled(sign)
        count = _SHUFFLES[sign][0] if sign in _SHUFFLES else 1 if sign in _UNARY else 2
        if len(stack) < count:
            raise step.error(f"{sign} lacks an operand. Write the steps in postfix order")
        taken, stack = stack[-count:], stack[:-count]
        if sign in _SHUFFLES:
            stack += [taken[index] for index in _SHUFFLES[sign][1]]
        else:
            stack.append(_applied(_UNARY.get(sign) or _BINARY[sign], taken))
    if len(stack) != 1:
        raise element.error(f"leaves {len(stack)} values, and should leave one. Mend it")
    return stack[0]


def _operand(step: Element, reader_of: Callable[[Element], Reader]) -> Calibrate:
    if step.tag == "ThisParameterOperand":
        return lambda raw, _: raw
    if step.tag == "ValueOperand":
        value = step.number(None)
        return lambda *_: value
    read = reader_of(step)
    return lambda _, fields: float(read(fields))


def _applied(function: Callable[..., float], operands: list[Calibrate]) -> Calibrate:
    return lambda raw, fields: function(*(operand(raw, fields) for operand in operands))
