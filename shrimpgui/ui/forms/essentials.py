"""Which fields a form shows at first, and in what order. The rest are folded away."""

from shrimpgui.analyses.core.links import Gathered, is_link, row_paths
from shrimpgui.analyses.core.parameters import REQUIRED, Group, Parameters, Rows, Spec
from shrimpgui.project.paths import applies
from shrimpgui.ui.forms.binding import Binding


def _by_rule(name: str, spec: Spec) -> bool:
    """What must be given, or starts with a value, or opens such fields."""
    if isinstance(spec.kind, Group) and spec.default is not None:
        return any(_by_rule(*each) for each in spec.kind.model.specs().items())
    return spec.default is REQUIRED or (spec.start is not None and name != "seed")


def divided(essentials: str, model: type[Parameters], prefix: str) -> tuple[list[str], list[str]]:
    """The names of a group's essential fields, and of the others."""
    specs = {name: spec for name, spec in model.specs().items() if not isinstance(spec.kind, Gathered)}
    listed = essentials.split()
    first = [path.removeprefix(prefix) for path in listed if path.startswith(prefix)]
    first = [name for name in first if name in specs]
    first += [n for n, spec in specs.items() if n not in first and _by_rule(n, spec) and f"-{prefix}{n}" not in listed]
    first = first or list(specs)
    return first, [name for name in specs if name not in first]


def must_show(path: str, spec: Spec, binding: Binding) -> bool:
    """Folding hides no problem, no difference from the parent, and no option that is in use."""
    if binding.changed(path) or any(at == path or at.startswith(f"{path}.") for at in binding.problems):
        return True
    if isinstance(spec.kind, Rows):
        return bool(row_paths(binding.flat, path))
    if isinstance(spec.kind, Group):
        if spec.default is None:
            return bool(binding.flat.get(path))
        model, prefix = spec.kind.model, f"{path}."
        inner = ((name, each) for name, each in model.specs().items() if applies(model, each, binding.flat, prefix))
        return any(must_show(prefix + name, each, binding) for name, each in inner)
    value = binding.stated.get(path)
    if value is None or is_link(value):
        return False
    return path in binding.borrowed or (spec.default is not REQUIRED and value not in (spec.default, spec.start))
