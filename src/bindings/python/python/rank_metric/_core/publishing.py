"""The names that a public module takes from private ones."""

from typing import Any


def publish(module: dict[str, Any]) -> None:
    """Makes its classes and functions its own, since a pickle names them by their module."""
    for name in module["__all__"]:
        if callable(module[name]):
            module[name].__module__ = module["__name__"]
