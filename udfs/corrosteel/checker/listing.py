"""The results of a check, for people, for programs and for a CI server."""

import json
import re
from collections.abc import Sequence
from typing import Any
from xml.etree import ElementTree

from corrosteel.basics.words import counted
from corrosteel.cells.values import Cell, CellError, shown
from corrosteel.checker.comparing import FileResult, Finding
from corrosteel.files.addresses import full_address

COLUMNS = ["file", "sheet", "cell", "formula", "stored", "recomputed", "status", "reason"]

_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
_WIDEST = 160


def printable(text: str) -> str:
    """Text from a workbook on one line, with nothing in it that a terminal would obey or XML would refuse."""
    return _UNPRINTABLE.sub(lambda match: ascii(match[0])[1:-1], text)


def in_full(value: Cell) -> str:
    """A value with all the digits that a spreadsheet keeps."""
    return f"{value + 0.0:.15g}" if isinstance(value, float) else shown(value)


def records(result: FileResult) -> list[dict[str, Any]]:
    """One record for each finding, under COLUMNS. An error is given as its code."""
    return [
        {"file": str(result.path)}
        | {name: value.code if isinstance(value, CellError) else value for name, value in vars(finding).items()}
        for finding in result.findings
    ]


def _shortened(text: str) -> str:
    return printable(text if len(text) <= _WIDEST else f"{text[:_WIDEST]}...")


def quoted(value: Cell) -> str:
    return "nothing" if value is None else f'"{_shortened(value)}"' if isinstance(value, str) else in_full(value)


def _lines(finding: Finding) -> list[str]:
    place = printable(full_address(finding.sheet, finding.cell).removesuffix("!"))
    if finding.status == "different" and finding.cell:
        detail = f"stored {quoted(finding.stored)}, recomputed {quoted(finding.recomputed)}"
        detail += f" ({finding.reason})" if finding.reason else ""
    else:
        detail = finding.reason
    formula = [f"      {_shortened(finding.formula)}"] if finding.formula else []
    return [f"  {place}  {finding.status}: {printable(detail)}", *formula]


def _tally(results: Sequence[FileResult]) -> str:
    different, unchecked = (sum(result.count(status) for result in results) for status in ("different", "not checked"))
    same = counted(sum(result.same for result in results), "cell")
    return f"{same} the same, {different:,} different, {unchecked:,} not checked"


def as_text(result: FileResult, most: int | None = None) -> str:
    """One file's result. With `most`, only so many of its differences and of its cells not checked are listed."""
    path = printable(str(result.path))
    if result.count("unreadable"):
        return f"UNREADABLE  {path}\n  {printable(result.findings[0].reason)}"
    if not result.findings:
        return f"ok  {path}: {counted(result.same, 'cell') + ' the same' if result.same else 'it has no formulas'}"
    lines = [f"{'DIFFERENT' if result.count('different') else 'INCOMPLETE'}  {path}: {_tally([result])}"]
    for status in ("different", "not checked"):
        findings = [finding for finding in result.findings if finding.status == status]
        lines += [line for finding in findings[:most] for line in _lines(finding)]
        if most is not None and len(findings) > most:
            lines.append(f"  ... and {len(findings) - most:,} more {status}; --all lists them")
    return "\n".join(lines)


def summary(results: Sequence[FileResult]) -> str:
    unreadable = sum(result.count("unreadable") for result in results)
    return f"{counted(len(results), 'file')}{f', {unreadable:,} unreadable' if unreadable else ''}: {_tally(results)}"


def as_json(results: Sequence[FileResult]) -> str:
    files = [
        {
            "file": str(result.path),
            "passed": not result.findings,
            "same": result.same,
            "different": result.count("different"),
            "not_checked": result.count("not checked"),
            "unreadable": bool(result.count("unreadable")),
        }
        for result in results
    ]
    findings = [record for result in results for record in records(result)]
    return json.dumps({"passed": not findings, "files": files, "findings": findings}, indent=2)


def as_junit(results: Sequence[FileResult]) -> bytes:
    """A test case for each file. Cells that were not checked fail it: a CI server would pass a skipped test."""
    codes = [result.exit_code for result in results]
    counts = {"tests": str(len(codes)), "failures": str(codes.count(1)), "errors": str(codes.count(2))}
    root = ElementTree.Element("testsuites", counts)
    suite = ElementTree.SubElement(root, "testsuite", counts, name="corrosteel check")
    for result in results:
        case = ElementTree.SubElement(suite, "testcase", classname="corrosteel.check", name=printable(str(result.path)))
        if result.exit_code == 2:
            ElementTree.SubElement(case, "error", message=printable(result.findings[0].reason))
        elif result.exit_code:
            ElementTree.SubElement(case, "failure", message=_tally([result])).text = as_text(result)
    ElementTree.indent(root)
    return ElementTree.tostring(root, encoding="utf-8", xml_declaration=True)
