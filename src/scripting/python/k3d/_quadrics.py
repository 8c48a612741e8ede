"""k3d.sphere, k3d.cone and the other quadrics, made from the engine's own list of their arrays."""

import json

import _meshloom as js

from ._tables import Primitive, column

_OPTIONAL = {"materials": None, "selections": 0}


class _Quadric(Primitive):
    TABLES = ("constant", "surface", "parameter")
    KINDS = {}

    @classmethod
    def create(cls, mesh):
        return cls(mesh)

    def _convert(self, mesh):
        count = len(self.matrices())
        rows = {name: self._parts[name] for name in self.KINDS}
        rows.update({name: [blank] * count for name, blank in _OPTIONAL.items() if not rows[name]})
        surface = {name: column(kind, rows[name]) for name, kind in self.KINDS.items()}
        attributes = {
            "surface": self.surface_attributes().columns(count),
            "parameter": self.parameter_attributes().columns(4 * count),
        }
        return {"surface": surface}, attributes


QUADRICS = {
    name: type(name, (_Quadric,), {"TYPE": name, "ARRAYS": tuple(kinds), "KINDS": kinds})
    for name, kinds in json.loads(js.quadricArrays()).items()
}
