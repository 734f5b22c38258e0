"""An XTCE file's elements, with their lines, and the names by which they refer to each other."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from xml.parsers import expat

from hil.errors import InputError

# These describe a value, or set alarms on it, and do not change it.
_REMARKS = {"LongDescription", "AliasSet", "AncillaryDataSet", "ToString", "ValidRange"}
_REMARKS |= {"DefaultAlarm", "ContextAlarmList", "DefaultRateInStream", "RateInStreamSet"}
_SETS = {"ParameterTypeSet": "type", "ParameterSet": "parameter", "ContainerSet": "container"}
_DEEPEST = 60


@dataclass(eq=False)
class Element:
    tag: str
    attributes: dict[str, str]
    place: str
    system: str  # the path of its space system
    children: list["Element"] = field(default_factory=list)
    text: str = ""

    @property
    def name(self) -> str:
        return self.attributes.get("name", "")

    def child(self, tag: str) -> "Element | None":
        return next(self.each(tag), None)

    def each(self, tag: str) -> Iterator["Element"]:
        return (child for child in self.children if child.tag == tag)

    def need(self, tag: str) -> "Element":
        if (child := self.child(tag)) is None:
            raise self.error(f"has no {tag}. Add it")
        return child

    def only(self, *tags: str) -> None:
        """Refuses any other child, since it might change the result."""
        for child in self.children:
            if child.tag not in tags:
                raise child.unhandled(f"in {self.tag}")

    def word(self, name: str, default: str | None = None) -> str:
        if (value := self.attributes.get(name, default)) is None:
            raise self.error(f"has no {name}. Add it")
        return value

    def choice(self, name: str, *known: str) -> str:
        """The first is the schema's default."""
        if (value := self.word(name, known[0])) not in known:
            raise self.unhandled(f"with {name}={value}")
        return value

    def flag(self, name: str, default: bool) -> bool:
        return self.choice(name, str(default).lower(), "true", "false", "1", "0") in ("true", "1")

    def number(self, name: str | None, default: str | None = None) -> float:
        """From an attribute, or with None from the element's text."""
        text = (self.text if name is None else self.word(name, default)).strip()
        try:
            value = float(int(text, 16)) if text.lower().startswith("0x") else float(text)
        except (ValueError, OverflowError):
            value = math.nan
        if not math.isfinite(value):
            raise self.error(f"has {text!r} for {name or 'its value'}, which is no number. Mend it")
        return value

    def error(self, problem: str) -> InputError:
        return InputError(f"{self.place}: {self.tag} {problem}.")

    def unhandled(self, how: str = "") -> InputError:
        return self.error(f"{how} is not handled. Remove it, or decode the packets to CSV".strip())


class Document:
    def __init__(self, path: Path) -> None:
        root = _parsed(path)
        if root.tag != "SpaceSystem":
            raise InputError(f"{path}: cannot be read as XTCE: it is a {root.tag}. Check the file.")
        self.named: dict[str, dict[str, Element]] = {kind: {} for kind in _SETS.values()}
        self._gather(root)

    def find(self, kind: str, user: Element, attribute: str) -> Element:
        """A name is sought in the user's own space system, and then in each one above it."""
        reference, steps = user.word(attribute), user.system.split("/")
        for depth in [1] if reference.startswith("/") else range(len(steps), 0, -1):
            path = steps[:depth]
            for step in reference.split("/"):
                path = path[:-1] if step == ".." else path if step in ("", ".") else [*path, step]
            if found := self.named[kind].get("/".join(path)):
                return found
        raise user.error(f"names no {kind}: {reference}. Define it, or give its whole path")

    def _gather(self, system: Element) -> None:
        for section in system.each("TelemetryMetaData"):
            for group in (child for child in section.children if child.tag in _SETS):
                known = self.named[_SETS[group.tag]]
                for element in (child for child in group.children if child.name):
                    if known.setdefault(f"{element.system}/{element.name}", element) is not element:
                        raise element.error(f"repeats the name {element.name}. Rename one")
        for inner in system.each("SpaceSystem"):
            self._gather(inner)


def _parsed(path: Path) -> Element:
    parser, stack = expat.ParserCreate(), [Element("", {}, "", "")]

    def start(tag: str, attributes: dict[str, str]) -> None:
        tag, system = tag.rpartition(":")[2], stack[-1].system
        if tag == "SpaceSystem":
            system += f"/{attributes.get('name', '')}"
        element = Element(tag, attributes, f"{path}:{parser.CurrentLineNumber}", system)
        if len(stack) > _DEEPEST:
            raise element.error("is nested too deeply. Check the file")
        if tag not in _REMARKS:
            stack[-1].children.append(element)
        stack.append(element)

    def text(part: str) -> None:
        stack[-1].text += part

    parser.StartElementHandler, parser.CharacterDataHandler = start, text
    parser.EndElementHandler = lambda tag: stack.pop()
    try:
        with path.open("rb") as file:
            parser.ParseFile(file)
    except (expat.ExpatError, ValueError, LookupError, OSError) as error:
        raise InputError(f"{path}: cannot be read as XTCE: {error}. Check the file.") from None
    if not stack[0].children:
        raise InputError(f"{path}: cannot be read as XTCE: it has no SpaceSystem. Check the file.")
    return stack[0].children[0]
