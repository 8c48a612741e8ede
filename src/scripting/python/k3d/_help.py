"""Describes the standard library for completion."""

import importlib
import inspect
import json
import sys

# Importing these does something.
_JOKES = {"antigravity", "this"}


def members(module_name):
    """As JSON, the public names of a standard module with their signatures and docs; none for any other name."""
    if module_name not in sys.stdlib_module_names - _JOKES:
        return "[]"
    try:
        module = importlib.import_module(module_name)
    except ImportError:
        return "[]"
    names = getattr(module, "__all__", None) or [name for name in dir(module) if not name.startswith("_")]
    return json.dumps([_describe(name, getattr(module, name, None)) for name in names])


def _describe(name, value):
    if not callable(value):
        return {"name": name, "detail": f"{name}: {type(value).__name__}", "documentation": ""}
    try:
        signature = str(inspect.signature(value))
    except (TypeError, ValueError):
        signature = "(…)"
    return {"name": name, "detail": name + signature, "documentation": inspect.getdoc(value) or ""}
