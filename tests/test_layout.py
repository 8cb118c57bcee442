"""Imports run one way, and no pass imports another."""

import ast
import re
from graphlib import TopologicalSorter
from pathlib import Path

from lamella.passes import all_passes

ROOT = Path(__file__).parent.parent
LAYERS = ["dialects", "passes", "tools"]


def run_nodes(tree):
    """All the nodes, but for those under `if TYPE_CHECKING`."""
    for node in (pending := [tree]):
        if not (isinstance(node, ast.If) and ast.unparse(node.test) == "TYPE_CHECKING"):
            pending += ast.iter_child_nodes(node)
            yield node


def imports():
    """Each source file, with the dotted name of each module or member that it imports."""
    for path in [path for layer in LAYERS for path in (ROOT / layer).rglob("*.py")]:
        package = ["lamella", *path.relative_to(ROOT).parts[:-1]]
        for node in run_nodes(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Import):
                yield from ((path, alias.name.split(".")) for alias in node.names)
            elif isinstance(node, ast.ImportFrom):
                base = package[: len(package) - node.level + 1] if node.level else []
                module = base + (node.module.split(".") if node.module else [])
                yield from ((path, [*module, alias.name]) for alias in node.names)


def test_imports_run_from_tools_to_passes_to_dialects():
    ours = [(path, name) for path, name in imports() if name[0] == "lamella"]
    layer = {path: LAYERS.index(path.relative_to(ROOT).parts[0]) for path, _ in ours}
    assert ours
    assert [(path, name) for path, name in ours if LAYERS.index(name[1]) > layer[path]] == []


def test_no_pass_is_imported_by_another_or_by_what_they_share():
    files = {Path(action.file).resolve() for action in all_passes().values()}
    modules = {("lamella", *f.relative_to(ROOT.resolve()).with_suffix("").parts) for f in files}
    importers = [path for path, name in imports() if {tuple(name), tuple(name[:-1])} & modules]
    assert [path for path in importers if (ROOT / "passes") in path.parents] == []


def module_of(name):
    """The file that a dotted name is, or is a member of."""
    for parts in (name[1:], name[1:-1]):
        for file in (
            ROOT.joinpath(*parts).with_suffix(".py"),
            ROOT.joinpath(*parts, "__init__.py"),
        ):
            if file.is_file():
                return file
    raise AssertionError(name)


def test_imports_form_no_circle():
    """Those inside functions count too, but not those for annotations alone."""
    graph = {}
    for path, name in imports():
        if name[0] == "lamella" and module_of(name) != path:
            graph.setdefault(path, set()).add(module_of(name))
    assert list(TopologicalSorter(graph).static_order())


def test_no_checker_or_evaluator_reads_roles():
    texts = {file: file.read_text("utf-8") for file in (ROOT / "dialects").rglob("*.py")}
    oracles = [
        f for f, text in texts.items() if re.search(r"class .*\(.*(Checker|Evaluator)", text)
    ]
    assert len(oracles) > 15
    for file in oracles:
        classes = [node for node in ast.parse(texts[file]).body if isinstance(node, ast.ClassDef)]
        assert not any(re.search(r"\broles\b", ast.unparse(each)) for each in classes), file
