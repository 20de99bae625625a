"""Parameters as a flat map from path to value, which is what makes inheritance a dictionary merge.

A row is named by a key, not by its position, so a child can change one cell of a row and inherit the rest. The
path of a row, or of an optional group, holds whether it is there:

    {"hazards.r1": true, "hazards.r1.rate": "0.04 /d", "fishery.f": "0.03 /d"}
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any

from shrimpgui.analyses.core.links import row_paths
from shrimpgui.analyses.core.parameters import REQUIRED, Group, Parameters, Rows, Spec
from shrimpgui.language.i18n import Label, T, labelled

Flat = Mapping[str, Any]


def flatten(model: type[Parameters], nested: Mapping[str, Any], prefix: str = "") -> dict[str, Any]:
    flat: dict[str, Any] = {}
    for name, value in nested.items():
        spec, path = model.specs()[name], prefix + name
        if isinstance(spec.kind, Group):
            if spec.default is None:
                flat[path] = value is not None
            flat |= flatten(spec.kind.model, value or {}, f"{path}.")
        elif isinstance(spec.kind, Rows):
            for number, row in enumerate(value, 1):
                flat |= {f"{path}.r{number}": True} | flatten(spec.kind.model, row, f"{path}.r{number}.")
        else:
            flat[path] = value
    return flat


def applies(model: type[Parameters], spec: Spec, flat: Flat, prefix: str) -> bool:
    if spec.when is None:
        return True
    sibling, wanted = spec.when
    value = flat.get(prefix + sibling)
    return (model.specs()[sibling].default if value is None else value) in wanted


def nest(model: type[Parameters], flat: Flat, prefix: str = "") -> dict[str, Any]:
    """The JSON that an analysis reads. What is switched off is left out."""
    nested: dict[str, Any] = {}
    for name, spec in model.specs().items():
        path = prefix + name
        if not applies(model, spec, flat, prefix):
            continue
        if isinstance(spec.kind, Group):
            if spec.default is not None or flat.get(path):
                nested[name] = nest(spec.kind.model, flat, f"{path}.")
        elif isinstance(spec.kind, Rows):
            nested[name] = [nest(spec.kind.model, flat, f"{row}.") for row in row_paths(flat, path)]
        elif flat.get(path) is not None:
            nested[name] = flat[path]
    return nested


def keyed(flat: Flat, path: str) -> str:
    """Turn a path that counts rows, as analyses give it, into one that names them."""
    done = ""
    for part in path.split("."):
        rows = row_paths(flat, done) if part.isdigit() else []
        done = rows[int(part)] if part.isdigit() and int(part) < len(rows) else f"{done}.{part}".lstrip(".")
    return done


@dataclass(frozen=True)
class Leaf:
    """A field that counts in a scenario, with the title of the group or row that holds it."""

    path: str
    spec: Spec
    section: Label
    owner: type[Parameters]
    row: str = ""
    table: Label = ""

    @property
    def title(self) -> Label:
        return labelled(self.section, self.spec.label)

    def value(self, flat: Flat) -> Any:
        value = flat.get(self.path)
        return self.spec.default if value is None and self.spec.default is not REQUIRED else value


def leaves(model: type[Parameters], flat: Flat, prefix: str = "", section: Label = "") -> Iterator[Leaf]:
    for name, spec in model.specs().items():
        path = prefix + name
        if not applies(model, spec, flat, prefix):
            continue
        if isinstance(spec.kind, Group):
            if spec.default is not None or flat.get(path):
                yield from leaves(spec.kind.model, flat, f"{path}.", spec.label or section)
        elif isinstance(spec.kind, Rows):
            for number, row in enumerate(row_paths(flat, path), 1):
                called = flat.get(f"{row}.name")
                numbered = T("{table}, row {number}", table=spec.label, number=number)
                title = called if called and isinstance(called, str) else numbered
                yield from (
                    replace(leaf, row=row, table=spec.label) for leaf in leaves(spec.kind.model, flat, f"{row}.", title)
                )
        else:
            yield Leaf(path, spec, section, model)
