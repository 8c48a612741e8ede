"""Points that are drawn by themselves."""

from ._tables import Primitive, column


class _Particles(Primitive):
    TYPE = "particle"
    ARRAYS = ("material", "points")
    TABLES = ("constant", "vertex")

    def _convert(self, mesh):
        structure = {"vertex": {"points": column("point_index", self.points())}}
        return structure, {"vertex": self.vertex_attributes().columns(len(self.points()))}


def create(mesh):
    """Adds an empty particle primitive; append point indices to its points()."""
    return _Particles(mesh)
