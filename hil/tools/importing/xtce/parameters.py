"""Parameters: their sizes, units and values, and the tests that are made on them."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from datetime import UTC, datetime
from itertools import product
from typing import Any

from hil.errors import InputError
from hil.tools.importing.cells import Coded
from hil.tools.importing.scales import Stamp, label_us
from hil.tools.importing.time_settings import COUNTS
from hil.tools.importing.xtce.calibrators import COMPARISONS, Fields, Reader, calibrator
from hil.tools.importing.xtce.document import Document, Element
from hil.tools.importing.xtce.encodings import decoder, encoding_in, size_in_bits

Test = Callable[[Fields], bool]
_ENCODINGS = tuple(f"{kind}DataEncoding" for kind in ("Integer", "Float", "String", "Binary"))
_KINDS = ("Integer", "Float", "Enumerated", "Boolean", "String", "AbsoluteTime", "RelativeTime")
_EPOCHS = {"TAI": "cuc", "J2000": "j2000", "UNIX": "unix", "GPS": "gps"}
_SECONDS = {"seconds": 1.0, "picoSeconds": 1e-12, "days": 86400.0}
_MOST_ITEMS = 1 << 16


@dataclass(frozen=True)
class Leaf:
    """One value: a parameter, or a member or an item of one."""

    path: str
    kind: Element  # its type
    encoding: Element
    bits: int

    @property
    def unit(self) -> str:
        if self.kind.tag == "RelativeTimeParameterType":
            return "s"
        texts = []
        for unit in (each for group in self.kind.each("UnitSet") for each in group.each("Unit")):
            if unit.word("form", "calibrated") == "calibrated" and unit.text.strip():
                factor, power = unit.word("factor", "1"), unit.number("power", "1")
                text = unit.text.strip() + (f"^{power:g}" if power != 1.0 else "")
                texts.append(text if factor in ("1", "1.0") else f"{factor} {text}")
        return " ".join(texts)


class Parameters:
    def __init__(self, document: Document) -> None:
        self._document = document

    def leaves(self, reference: Element) -> list[Leaf]:
        """Of the parameter to which an entry refers, in the order of their bits."""
        parameter = self._document.find("parameter", reference, "parameterRef")
        kind = self._document.find("type", parameter, "parameterTypeRef")
        return list(self._leaves(f"{parameter.system}/{parameter.name}", kind))

    def reader(self, leaf: Leaf, is_calibrated: bool = True) -> Reader:
        decode, kind, path = decoder(leaf.encoding), leaf.kind, leaf.path
        if not is_calibrated:
            return lambda fields: decode(fields[path])
        if kind.tag.removesuffix("ParameterType") not in _KINDS:
            raise kind.unhandled("as a value")
        kind.only("UnitSet", "EnumerationList", "Encoding", "ReferenceTime", *_ENCODINGS)
        contexts: list[tuple[Test, Element]] = [
            (self.test(context.need("ContextMatch")), context.need("Calibrator"))
            for group in leaf.encoding.each("ContextCalibratorList")
            for context in group.children
        ]
        contexts += [(lambda _: True, each) for each in leaf.encoding.each("DefaultCalibrator")]
        ways = [(test, calibrator(each, self._referred)) for test, each in contexts]
        if ways and kind.tag.startswith(("Enumerated", "Boolean")):
            raise kind.unhandled("with a calibrator")
        finish = _finisher(kind)

        def read(fields: Fields) -> Any:
            raw = decode(fields[path])
            for holds, calibrate in ways:
                if holds(fields):
                    return finish(calibrate(float(raw), fields))
            return finish(raw)

        return read

    def test(self, criteria: Element) -> Test:
        """All of an element's comparisons, or with ORedConditions any."""
        tests: list[Test] = []
        for child in criteria.children:
            if child.tag == "Comparison":
                sign = child.choice("comparisonOperator", *COMPARISONS)
                tests.append(_against(self._referred(child), sign, child.word("value"), child))
            elif child.tag == "Condition":
                tests.append(self._condition(child))
            elif child.tag in (
                "ComparisonList",
                "BooleanExpression",
                "ANDedConditions",
                "ORedConditions",
            ):
                tests.append(self.test(child))
            else:
                raise child.unhandled(f"in {criteria.tag}")
        combine = any if criteria.tag == "ORedConditions" else all
        return lambda fields: combine(test(fields) for test in tests)

    def integer(self, holder: Element) -> Callable[[Fields], int]:
        """A location or a count, which may come from a parameter."""
        holder.only("FixedValue", "DynamicValue")
        if not (dynamic := holder.child("DynamicValue")):
            fixed = int(holder.need("FixedValue").number(None))
            return lambda _: fixed
        dynamic.only("ParameterInstanceRef", "LinearAdjustment")
        read, line = self._referred(dynamic.need("ParameterInstanceRef")), (1.0, 0.0)
        if adjustment := dynamic.child("LinearAdjustment"):
            line = (adjustment.number("slope"), adjustment.number("intercept", "0"))
        return lambda fields: int(line[0] * read(fields) + line[1])

    def _condition(self, condition: Element) -> Test:
        condition.need("ParameterInstanceRef")
        left, *right = map(self._referred, condition.each("ParameterInstanceRef"))
        sign = condition.need("ComparisonOperator").text.strip()
        if sign not in COMPARISONS:
            raise condition.unhandled(f"with {sign}")
        if right:
            return lambda fields: COMPARISONS[sign](left(fields), right[0](fields))
        return _against(left, sign, condition.need("Value").text.strip(), condition)

    def _referred(self, reference: Element) -> Reader:
        reference.choice("instance", "0")
        whole, _, member = reference.word("parameterRef").rpartition("/")
        stem, dot, member = member.partition(".")
        name = f"{whole}/{stem}" if "/" in reference.word("parameterRef") else stem
        leaves = self.leaves(replace(reference, attributes={"parameterRef": name}))
        found = [leaf for leaf in leaves if leaf.path.endswith(f"/{stem}{dot}{member}")]
        if not found:
            raise reference.unhandled("to a whole array or aggregate")
        # Made when first used, since a calibrator's context may refer to its own parameter.
        readers: list[Reader] = []

        def read(fields: Fields) -> Any:
            if found[0].path not in fields:
                raise reference.unhandled(f"to {name}, which is not earlier in the same packet,")
            if not readers:
                readers.append(self.reader(found[0], reference.flag("useCalibratedValue", True)))
            return readers[0](fields)

        return read

    def _leaves(self, path: str, kind: Element) -> Iterator[Leaf]:
        kind = self._inherited(kind)
        if kind.tag == "AggregateParameterType":
            for member in kind.need("MemberList").each("Member"):
                own = self._document.find("type", member, "typeRef")
                yield from self._leaves(f"{path}.{member.name}", own)
        elif kind.tag == "ArrayParameterType":
            spans = [_span(each) for each in kind.need("DimensionList").children]
            if math.prod(map(len, spans)) > _MOST_ITEMS:
                raise kind.error("has more items than a packet can hold. Mend it")
            for indices in product(*spans):
                own = self._document.find("type", kind, "arrayTypeRef")
                yield from self._leaves(path + "".join(f"[{i}]" for i in indices), own)
        elif encoding := encoding_in(kind.child("Encoding") or kind):
            yield Leaf(path, kind, encoding, size_in_bits(encoding))
        else:
            raise kind.error(f"{kind.name} has no encoding, so its size is not known. Add one")

    def _inherited(self, kind: Element) -> Element:
        if "baseType" not in kind.attributes:
            return kind
        base = self._inherited(self._document.find("type", kind, "baseType"))
        own = [child for child in kind.children if child.children or child.tag != "UnitSet"]
        tags = {child.tag for child in own} | set(_ENCODINGS if encoding_in(kind) else ())
        children = own + [child for child in base.children if child.tag not in tags]
        return replace(kind, children=children)


def _span(dimension: Element) -> range:
    ends = [dimension.need(tag) for tag in ("StartingIndex", "EndingIndex")]
    for end in ends:
        end.only("FixedValue")
    first, last = (int(end.need("FixedValue").number(None)) for end in ends)
    return range(first, min(last, first + _MOST_ITEMS) + 1)


def _against(read: Reader, sign: str, text: str, element: Element) -> Test:
    try:
        number: float | InputError = (
            int(text) if text.isdecimal() else replace(element, text=text).number(None)
        )
    except InputError as error:
        number = error

    def test(fields: Fields) -> bool:
        value = read(fields)
        if isinstance(value, str):
            return COMPARISONS[sign](value, text)
        if isinstance(value, Coded) and sign in ("==", "!="):
            # A label may itself be a numeral, and some tools write the code in its place.
            return (value.label == text or (value == number and not value.label.isdecimal())) == (
                sign == "=="
            )
        if isinstance(number, InputError):
            raise number
        return COMPARISONS[sign](value, number)

    return test


def _coded(raw: int, label: str) -> Coded:
    value = Coded(raw)
    value.label = label
    return value


def _finisher(kind: Element) -> Callable[[Any], Any]:
    if kind.tag == "BooleanParameterType":
        words = (kind.word("zeroStringValue", "False"), kind.word("oneStringValue", "True"))
        return lambda raw: raw if isinstance(raw, str) else _coded(bool(raw), words[bool(raw)])
    if kind.tag == "EnumeratedParameterType":
        spans = [
            (each.number("value"), each.number("maxValue", each.word("value")), each.word("label"))
            for each in kind.need("EnumerationList").children
        ]

        def labelled(raw: Any) -> Any:
            if not isinstance(raw, int):
                return raw
            return _coded(raw, next((word for low, high, word in spans if low <= raw <= high), ""))

        return labelled
    return _timer(kind) if kind.tag.endswith("TimeParameterType") else lambda value: value


def _timer(kind: Element) -> Callable[[Any], Any]:
    encoding = kind.need("Encoding")
    unit_s = _SECONDS[encoding.choice("units", *_SECONDS)]
    scale, offset = encoding.number("scale", "1"), encoding.number("offset", "0")
    reference = kind.child("ReferenceTime")
    if reference is None or kind.tag.startswith("Relative"):
        return lambda raw: unit_s * (scale * float(raw) + offset)
    reference.only("Epoch")
    text = reference.need("Epoch").text.strip()
    count = COUNTS[_EPOCHS.get(text, "unix")]
    if text not in _EPOCHS:
        try:
            moment = datetime.fromisoformat(text)
        except ValueError:
            raise reference.unhandled(f"with the epoch {text}") from None
        origin = moment.replace(tzinfo=moment.tzinfo or UTC).astimezone(UTC)
        count = count._replace(origin=origin.replace(tzinfo=None))

    def stamp(raw: Any) -> Stamp:
        since_us = 1e6 * unit_s * (scale * float(raw) + offset)
        # Far outside the span of the models, where the clock refuses it with its place.
        since_us = since_us if abs(since_us) < 1e17 else 1e17
        return Stamp(label_us(count.origin) + round(since_us), count.scale)

    return stamp
