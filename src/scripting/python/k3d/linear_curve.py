"""Polylines."""

from ._bridge import Error
from ._tables import Primitive, column, runs


class _Curves(Primitive):
    TYPE = "linear_curve"
    ARRAYS = ("periodic", "material", "curve_first_points", "curve_point_counts", "curve_selections", "curve_points")
    TABLES = ("constant", "curve", "vertex")

    def _convert(self, mesh):
        self._check_lengths("curve_first_points", "curve_point_counts", "curve_selections")
        counts, points = self.curve_point_counts(), self.curve_points()
        vertices = [i for first, count in zip(self.curve_first_points(), counts) for i in range(first, first + count)]
        if any(not 0 <= i < len(points) for i in vertices):
            raise Error(f"A curve runs past the {len(points)} items of curve_points. Check its first point and count.")
        curves = runs("curve_first_points", "curve_point_counts", counts)
        curves["curve_closed"] = column("bool", [any(self.periodic())] * len(counts))
        structure = {"curve": curves, "vertex": {"curve_points": column("point_index", [points[i] for i in vertices])}}
        on_vertices = self.vertex_attributes().columns(len(points), vertices)
        return structure, {"curve": self.curve_attributes().columns(len(counts)), "vertex": on_vertices}


def create(mesh):
    """Adds an empty curve primitive."""
    return _Curves(mesh)
