"""What each setting means, from the string under it in the source.

Pydantic can do this as each class is made, but that would add half a second to every start.
"""

import ast
import inspect
import textwrap
from functools import cache
from itertools import pairwise

from hil.files.settings import Settings


@cache
def meanings(model: type[Settings]) -> dict[str, str]:
    """By the key that a file uses."""
    found: dict[str, str] = {}
    for base in reversed(model.__mro__):
        if issubclass(base, Settings):
            found |= _own_meanings(base)
    fields = model.model_fields.items()
    return {f.alias or name: f.description or found.get(name, "") for name, f in fields}


@cache
def _own_meanings(model: type[Settings]) -> dict[str, str]:
    try:
        (definition,) = ast.parse(textwrap.dedent(inspect.getsource(model))).body
    except (OSError, TypeError, SyntaxError):  # a plug-in's class may have no source
        return {}
    assert isinstance(definition, ast.ClassDef)
    return {
        ast.unparse(setting.target): inspect.cleandoc(str(text.value.value))
        for setting, text in pairwise(definition.body)
        if isinstance(setting, ast.AnnAssign)
        and isinstance(text, ast.Expr)
        and isinstance(text.value, ast.Constant)
    }
