"""A suite's outcomes as JUnit XML: a test suite for each scenario, a case for each requirement."""

import re
from collections.abc import Sequence
from pathlib import Path
from xml.etree.ElementTree import Element, SubElement, indent, tostring

from hil.files.output_file import replacing
from hil.tools.suite.execution import Outcome

_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def write_junit(outcomes: Sequence[Outcome], path: Path) -> None:
    root = Element("testsuites", name="gnc-hil")
    root.extend(map(_suite, outcomes))
    _count(root)
    indent(root)
    with replacing(path) as file:
        file.write('<?xml version="1.0" encoding="utf-8"?>\n')
        file.write(_NOT_XML.sub("\ufffd", tostring(root, encoding="unicode")) + "\n")


def _suite(outcome: Outcome) -> Element:
    suite = Element("testsuite", name=outcome.name, time=f"{outcome.loop_s:.3f}")
    for verdict in outcome.verdicts:
        case = SubElement(suite, "testcase", classname=outcome.name, name=verdict.id)
        text = verdict.sentence()
        if verdict.passed:
            SubElement(case, "system-out").text = text
        else:
            SubElement(case, "failure", message=text).text = text
    for regression in outcome.regressions:
        case = SubElement(
            suite, "testcase", classname=outcome.name, name=f"{regression.requirement} (baseline)"
        )
        SubElement(case, "failure", message=regression.text).text = regression.text
    if outcome.stopped or not outcome.verdicts:
        case = SubElement(suite, "testcase", classname=outcome.name, name="run")
        if outcome.stopped:
            SubElement(case, "error", message=outcome.stopped)
        else:
            SubElement(case, "skipped", message="no requirements, so nothing was judged")
    _count(suite)
    return suite


def _count(parent: Element) -> None:
    tags = {"tests": "testcase", "failures": "failure", "errors": "error", "skipped": "skipped"}
    for attribute, tag in tags.items():
        parent.set(attribute, str(len(parent.findall(f".//{tag}"))))
