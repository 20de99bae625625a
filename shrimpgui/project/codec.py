"""Results as JSON, for keeping slow ones in the project file. Only the listed classes can be built from it."""

from dataclasses import fields, is_dataclass
from typing import Any

import numpy as np

from shrimpgui.language import i18n
from shrimpgui.quantities import amounts, estimate
from shrimpgui.results import figure, notices, result

_CLASSES: dict[str, Any] = {
    kind.__name__: kind
    for module in (i18n, amounts, estimate, figure, notices, result)
    for kind in vars(module).values()
    if isinstance(kind, type) and is_dataclass(kind)
}


def encode(value: Any) -> Any:
    if is_dataclass(value):
        return {type(value).__name__: {field.name: encode(getattr(value, field.name)) for field in fields(value)}}
    if isinstance(value, np.ndarray):
        return {"array": value.tolist()}
    if isinstance(value, dict):
        return {"dict": {key: encode(item) for key, item in value.items()}}
    if isinstance(value, tuple):
        return {"tuple": [encode(item) for item in value]}
    if isinstance(value, list):
        return [encode(item) for item in value]
    return value.item() if isinstance(value, np.generic) else value


def decode(value: Any) -> Any:
    if isinstance(value, list):
        return [decode(item) for item in value]
    if not isinstance(value, dict):
        return value
    ((kind, content),) = value.items()
    if kind == "array":
        return np.array(content, dtype=float)
    if kind == "tuple":
        return tuple(map(decode, content))
    items = {key: decode(item) for key, item in content.items()}
    return items if kind == "dict" else _CLASSES[kind](**items)
