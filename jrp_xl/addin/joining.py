"""Join the package's modules into one namespace, for a Python that cannot install the package."""

import ast
import builtins
import sys
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

PACKAGE = "jrp_xl"


class JoinError(Exception):
    """Modules that would not mean the same in one file."""


@dataclass
class Joined:
    """``bodies`` holds each module's source without its imports, after those that it needs."""

    root: Path
    bodies: dict[str, str] = field(default_factory=dict)
    _imports: dict[str, set[str]] = field(default_factory=dict)
    _origins: dict[str, str] = field(default_factory=lambda: dict.fromkeys(dir(builtins), "builtins"))
    _begun: set[str] = field(default_factory=set)

    def read(self, module: str) -> str:
        return self.root.joinpath(*module.split(".")[1:]).with_suffix(".py").read_text(encoding="utf-8")

    def add(self, module: str, source: str | None = None) -> None:
        """Add a module, and before it all that it imports from the package."""
        if module in self._begun:
            return
        self._begun.add(module)
        source = self.read(module) if source is None else source
        tree, lines = ast.parse(source), source.split("\n")
        for node in ast.walk(tree):
            if isinstance(node, ast.Import | ast.ImportFrom):
                if node not in tree.body:
                    _require_outside(module, node)
                    continue
                self._take_import(module, node)
                for number in range(node.lineno - 1, node.end_lineno or node.lineno):
                    lines[number] = ""
        for name in _defined_names(tree):
            self._claim(name, module)
        if ast.get_docstring(tree):
            lines = lines[tree.body[0].end_lineno :]
        self.bodies[module] = "\n".join(lines).strip()

    def import_lines(self) -> list[str]:
        """The standard library's imports, a blank line, and the others."""
        lines = [f"import {name}" for name in sorted(self._imports.get("", ()))]
        lines += [f"from {m} import {', '.join(sorted(names))}" for m, names in sorted(self._imports.items()) if m]
        standard = [line for line in lines if line.split()[1].partition(".")[0] in sys.stdlib_module_names]
        others = [line for line in lines if line not in standard]
        return [*standard, "", *others] if others else standard

    def _take_import(self, module: str, node: ast.Import | ast.ImportFrom) -> None:
        parent = (node.module or "") if isinstance(node, ast.ImportFrom) else ""
        for alias in node.names:
            origin = f"{parent}.{alias.name}".lstrip(".")
            own = origin.split(".")[0] == PACKAGE
            if getattr(node, "level", 0) or alias.name == "*" or (own and ("." not in parent or alias.asname)):
                raise JoinError(f"{module}, line {node.lineno}: write `from {PACKAGE}.module import name`")
            if own:
                self.add(parent)
            else:
                self._imports.setdefault(parent, set()).add(ast.unparse(alias))
                self._claim(alias.asname or alias.name, origin)

    def _claim(self, name: str, origin: str) -> None:
        first = self._origins.setdefault(name, origin)
        if first != origin:
            raise JoinError(f"{name} comes from both {first} and {origin}: rename one")


def _require_outside(module: str, node: ast.Import | ast.ImportFrom) -> None:
    """An import inside a function stays where it is, so that only those who call the function need the library."""
    origins = [node.module or PACKAGE] if isinstance(node, ast.ImportFrom) else [alias.name for alias in node.names]
    if getattr(node, "level", 0) or any(origin.split(".")[0] == PACKAGE for origin in origins):
        raise JoinError(f"{module}, line {node.lineno}: an import from {PACKAGE} must stand at the top level")


def _defined_names(scope: ast.AST) -> Iterator[str]:
    for node in ast.iter_child_nodes(scope):
        if isinstance(node, ast.FunctionDef | ast.AsyncFunctionDef | ast.ClassDef):
            yield node.name
        elif isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store) and node.id != "__all__":
            yield node.id
        elif not isinstance(node, ast.comprehension):
            yield from _defined_names(node)
