"""The arrays that a script fills. They stay in Python until the script ends."""

import json
from itertools import chain

import _meshloom as js

from ._bridge import Error, guarded

TYPES = {
    "k3d::double_t": "double",
    "k3d::color": "color",
    "k3d::point2": "vector2",
    "k3d::point3": "point3",
    "k3d::vector3": "vector3",
    "k3d::normal3": "normal3",
    "k3d::point4": "vector4",
    "k3d::matrix4": "matrix4",
    "k3d::bool_t": "bool",
    "k3d::int32_t": "int",
    "k3d::uint_t": "index",
    "k3d::string_t": "string",
}
_NARROW = {"double": float, "bool": int, "int": int, "index": int, "point_index": int}


class Array(list):
    def assign(self, values):
        """Replaces all items."""
        self[:] = values


def column(kind, rows):
    """Rows in the plain form of an array."""
    if kind == "string":
        values = ["" if row is None else str(row) for row in rows]
    else:
        values = list(map(_NARROW[kind], rows)) if kind in _NARROW else list(chain.from_iterable(rows))
    return {"type": kind, "values": values}


def selection(name, weights):
    """A selection's column, or none where nothing is selected."""
    return {name: column("double", weights)} if any(weights) else {}


def to_json(value):
    try:
        return json.dumps(value, allow_nan=False)
    except ValueError:
        raise Error("An array holds NaN or infinity. Look for an overflow or a missing value.") from None


class Attributes:
    def __init__(self):
        self._arrays = {}

    def create(self, name, kind):
        """Adds an empty array, such as create("Cs", "k3d::color"), and returns it."""
        if kind not in TYPES and kind not in TYPES.values():
            raise Error(f'"{kind}" is no array type. Use {", ".join(TYPES)}.')
        self._arrays[name] = (TYPES.get(kind, kind), Array())
        return self[name]

    def __getitem__(self, name):
        return self._arrays[name][1]

    def columns(self, row_count=None, picked=None):
        """The plain form, of the `picked` rows where they are given."""
        for name, (_, rows) in self._arrays.items():
            if row_count is not None and len(rows) != row_count:
                raise Error(f'The attribute "{name}" has {len(rows)} rows for {row_count} elements. They must be equal.')
        pick = (lambda rows: rows) if picked is None else (lambda rows: [rows[i] for i in picked])
        return {name: column(kind, pick(rows)) for name, (kind, rows) in self._arrays.items()}


class Primitive:
    """Each of ARRAYS and each "<table>_attributes" of TABLES is a method that returns what to fill."""

    TYPE = ""
    ARRAYS = ()
    TABLES = ()

    def __init__(self, mesh):
        self._parts = {name: Array() for name in self.ARRAYS}
        self._parts.update({f"{table}_attributes": Attributes() for table in self.TABLES})
        self._place = None
        mesh._primitives.append(self)

    def __getattr__(self, name):
        if name not in self._parts:
            raise AttributeError(f'A {self.TYPE} has no "{name}". It has {", ".join(self._parts)}.')
        return lambda: self._parts[name]

    def _convert(self, mesh):
        """The structure tables and the attribute tables, in their plain form."""
        raise NotImplementedError

    def _put(self, mesh):
        structure, attributes = self._convert(mesh)
        attributes["constant"] = self.constant_attributes().columns(1)
        text = to_json({"structure": structure, "attributes": attributes})
        self._place = guarded(js.putPrimitive, mesh._box, self._place, self.TYPE, text)

    def _check_lengths(self, model, *names):
        """Each of `names` has as many items as `model`. One that was left empty counts as zeros."""
        for name in names:
            if len(self._parts[name]) not in (0, len(self._parts[model])):
                counts = f"{len(self._parts[name])} items, but {model} has {len(self._parts[model])}"
                raise Error(f"The {self.TYPE}'s {name} has {counts}. The lengths must be equal.")


def runs(first_name, count_name, counts):
    """The columns that say where each face or curve starts and how long it is."""
    starts, total = [], 0
    for count in counts:
        starts.append(total)
        total += count
    return {first_name: column("index", starts), count_name: column("index", counts)}
