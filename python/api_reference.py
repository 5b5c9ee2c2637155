"""Prints the reference of the package from its signatures and docstrings.

python3 python/api_reference.py > docs/python-api.md
"""

import ast
import re
from collections.abc import Iterator
from pathlib import Path

PACKAGE = Path(__file__).parent / "src/hilbert_sieve"
# Not exported, but users meet them: the base of every result, and what its method `report` returns.
ALSO = ["Result", "Report"]
HEAD = (
    "# Python reference\n\n`python3 python/api_reference.py > docs/python-api.md` writes this page from the docstrings"
    " of the package.\n[Python](python.md) is the introduction."
)

Definition = ast.ClassDef | ast.FunctionDef


def paragraphs(node: ast.Module | Definition) -> Iterator[str]:
    """A docstring as Markdown: examples are fenced, and the names of the manual's pages become links."""
    text = ast.get_docstring(node)
    if text is None:
        raise SystemExit(f"{getattr(node, 'name', 'The package')} is public, but has no docstring. Give it one.")
    for paragraph in text.split("\n\n"):
        if paragraph.startswith(">>>"):
            yield f"```pycon\n{paragraph}\n```"
        else:
            yield re.sub(r"docs/([\w-]+\.md)", r"[\1](\1)", paragraph.replace("``", "`"))


def signature(function: ast.FunctionDef) -> str:
    # A type that is named before its class stands in quotes.
    returns = ast.unparse(function.returns).strip("'") if function.returns else "None"
    if {"property", "cached_property"} & set(map(ast.unparse, function.decorator_list)):
        return f"{function.name}: {returns}"
    arguments = re.sub(r"^(self|cls)\b,? ?", "", ast.unparse(function.args))
    return f"{function.name}({arguments.replace('=', ' = ')}) -> {returns}"


def section(definition: Definition) -> Iterator[str]:
    yield f"## {definition.name}"
    if isinstance(definition, ast.FunctionDef):
        yield f"`{signature(definition)}`"
        yield from paragraphs(definition)
        return
    yield from paragraphs(definition)
    for base in map(ast.unparse, definition.bases):
        yield f"It extends [`{base}`](#{base.lower()})." if base in ALSO else f"It extends `{base}`."
    for member in definition.body:
        if isinstance(member, ast.FunctionDef) and not member.name.startswith("_"):
            yield f"### {definition.name}.{member.name}"
            yield f"`{signature(member)}`"
            yield from paragraphs(member)


def page() -> Iterator[str]:
    modules = {file.stem: ast.parse(file.read_text(encoding="utf-8")) for file in PACKAGE.glob("*.py")}
    defined = {node.name: node for module in modules.values() for node in module.body if isinstance(node, Definition)}
    package = modules["__init__"]
    (exported,) = (ast.literal_eval(node.value) for node in package.body if isinstance(node, ast.Assign))
    yield HEAD
    yield from paragraphs(package)
    # Functions come first, and errors and warnings last.
    for name in sorted(exported + ALSO, key=lambda name: (name[0].isupper(), name.endswith(("Error", "Warning")))):
        yield from section(defined[name])


if __name__ == "__main__":
    print("\n\n".join(page()))
