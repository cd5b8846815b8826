"""Building corrosteel.oxt, the LibreOffice extension."""

import json
import zipfile
from collections.abc import Mapping
from pathlib import Path
from string import Template
from typing import Any

from corrosteel.basics.errors import MALFORMED, BadInput, UserError
from corrosteel.basics.version import __version__
from corrosteel.cells.declaration import Argument, CellFunction, with_former_names
from corrosteel.files.saving import atomic_path
from corrosteel.hosts.resources import addin_folder, argument_help, fingerprint, function_help, module_command

FILE_NAME = "corrosteel.oxt"
IDENTIFIER = "org.corrosteel.functions"
SETTINGS_PART = "pythonpath/corrosteel_calc/settings.json"
WORKER = "corrosteel.hosts.libreoffice.worker"


def build_extension(target: Path, functions: Mapping[str, CellFunction]) -> None:
    if target.exists() and not (zipfile.is_zipfile(target) and zipfile.Path(target, SETTINGS_PART).exists()):
        raise UserError(f"{target} exists and was not built by corrosteel. Move it, or choose another folder.")
    with atomic_path(target) as scratch, zipfile.ZipFile(scratch, "w", zipfile.ZIP_DEFLATED) as package:
        for name, content in extension_parts(functions).items():
            package.writestr(name, content)


def stamped_file_name(functions: Mapping[str, CellFunction]) -> str:
    """LibreOffice remembers the name of an extension's file, so the name tells whether it is current."""
    return f"corrosteel-{fingerprint(extension_parts(functions))}.oxt"


def extension_parts(functions: Mapping[str, CellFunction]) -> dict[str, bytes]:
    folder, functions = addin_folder("libreoffice"), with_former_names(functions)
    parts = {
        path.relative_to(folder).as_posix(): path.read_bytes()
        for path in sorted(folder.rglob("*"))
        if path.suffix in (".py", ".xml", ".xcu", ".components")
    }
    description = Template(parts["description.xml"].decode()).substitute(identifier=IDENTIFIER, version=__version__)
    settings = {"command": module_command(WORKER), "functions": describe(functions)}
    return parts | {
        "description.xml": description.encode(),
        "functions.idl": _interface(functions).encode(),
        SETTINGS_PART: json.dumps(settings, indent=1).encode(),
    }


def describe(functions: Mapping[str, CellFunction]) -> dict[str, Any]:
    """The registry as the extension needs it. corrosteel_calc/values.py explains `as_text` and `zero`."""
    return {
        name: {
            "help": function_help(function),
            "gives_table": function.returns == "table",
            "passes_arguments_on": function.passes_arguments_on,
            "arguments": [
                {
                    "name": argument.name,
                    "help": argument_help(argument),
                    "as_text": _travels_as_text(argument),
                    "one_value": argument.takes == "value",
                    "zero": _meaning_of_zero(argument),
                }
                for argument in function.arguments
            ],
        }
        for name, function in functions.items()
    }


def _travels_as_text(argument: Argument) -> bool:
    return argument.required and argument.takes == "value"


def _meaning_of_zero(argument: Argument) -> str:
    if argument.takes == "pairs":
        return "blank"
    if argument.takes != "value":
        return "ambiguous"
    try:
        zero = argument.read(0.0)
    except BadInput as refusal:
        return "blank" if refusal.code == MALFORMED else "ambiguous"
    return "same" if not argument.required and zero == argument.default else "ambiguous"


def _interface(functions: Mapping[str, CellFunction]) -> str:
    methods = []
    for name, function in functions.items():
        parameters = ["[in] com::sun::star::beans::XPropertySet document"]
        for place, argument in enumerate(function.arguments, start=1):
            parameters.append(f"[in] {'string' if _travels_as_text(argument) else 'any'} argument{place}")
        result = "sequence< sequence< any > >" if function.returns == "table" else "any"
        methods.append(f"    {result} {name}({', '.join(parameters)});\n")
    return f"module org {{ module corrosteel {{\n  interface XFunctions {{\n{''.join(methods)}  }};\n}}; }};\n"
