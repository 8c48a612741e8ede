"""Polygons as K-3D's linked half-edges. They become Meshloom's faces when the script ends."""

import json

import _meshloom as js

from ._bridge import Error, guarded
from ._tables import Primitive, column, runs, selection
from ._values import point3


class shell_type:
    """Either way the faces are kept as they are; a CatmullClark node smooths them."""

    POLYGONS = 0
    CATMULL_CLARK = 1


class _Polyhedron(Primitive):
    TYPE = "polyhedron"
    TABLES = ("constant", "face", "edge", "vertex")
    ARRAYS = (
        *("shell_types", "face_shells", "face_first_loops", "face_loop_counts", "face_materials", "face_selections"),
        *("loop_first_edges", "clockwise_edges", "vertex_points", "edge_selections", "vertex_selections"),
    )

    def _convert(self, mesh):
        self._check_lengths("face_first_loops", "face_loop_counts", "face_selections", "face_shells", "face_materials")
        self._check_lengths("clockwise_edges", "vertex_points", "edge_selections", "vertex_selections")
        points, face_weights, edge_weights = self.vertex_points(), self.face_selections(), self.edge_selections()
        origins, counts, edges = [], [], []
        for face in range(len(self.face_first_loops())):
            for outline in self._outlines(mesh, face):
                origins.append(face)
                counts.append(len(outline))
                edges += outline
        faces = runs("face_first_corners", "face_corner_counts", counts)
        faces.update(selection("face_selections", [face_weights[face] for face in origins if face_weights]))
        corners = {"corner_points": column("point_index", [points[edge] for edge in edges])}
        corners.update(selection("edge_selections", [edge_weights[edge] for edge in edges if edge_weights]))
        on_corners = self.edge_attributes().columns(len(points), edges) | self.vertex_attributes().columns(len(points), edges)
        on_faces = self.face_attributes().columns(len(self.face_first_loops()), origins)
        return {"face": faces, "corner": corners}, {"face": on_faces, "corner": on_corners}

    def _outlines(self, mesh, face):
        """The half-edges of each simple face that one face, with its holes, becomes."""
        parts = self._parts
        try:
            first = parts["face_first_loops"][face]
            count = parts["face_loop_counts"][face] if parts["face_loop_counts"] else 1
            loops = [self._loop(parts["loop_first_edges"][loop]) for loop in range(first, first + count)]
            point_loops = [[parts["vertex_points"][edge] for edge in loop] for loop in loops]
        except IndexError:
            raise Error(f"Face {face} of the polyhedron names a loop or a half-edge that is out of range.") from None
        if count <= 1:
            return loops
        edges = [edge for loop in loops for edge in loop]
        pieces = json.loads(guarded(js.splitAroundHoles, mesh._box, json.dumps(point_loops)))
        return [[edges[place] for place in piece] for piece in pieces]

    def _loop(self, start):
        following = self._parts["clockwise_edges"]
        edges = [start]
        while following[edges[-1]] != start:
            edges.append(following[edges[-1]])
            if len(edges) > len(following):
                raise Error(f"The polyhedron's clockwise_edges never lead back to half-edge {start}. Close the loop.")
        return edges


def create(mesh, vertices=None, vertex_counts=(), vertex_indices=(), material=None):
    """Adds an empty polyhedron, or one made of points, the corner count of each face, and all corners' indices."""
    polyhedron = _Polyhedron(mesh)
    if vertices is None:
        return polyhedron
    if sum(vertex_counts) != len(vertex_indices):
        raise Error(f"vertex_counts adds up to {sum(vertex_counts)}, but vertex_indices has {len(vertex_indices)} items.")
    points = mesh.points()
    offset = len(points)
    points.extend(map(point3, vertices))
    if "selection" in mesh._state:
        mesh._state["selection"].extend([0] * len(vertices))
    parts, faces, edges = polyhedron._parts, len(vertex_counts), len(vertex_indices)
    for count in vertex_counts:
        start = len(parts["clockwise_edges"])
        parts["loop_first_edges"].append(start)
        parts["clockwise_edges"].extend([*range(start + 1, start + count), start])
    parts["shell_types"].append(shell_type.POLYGONS)
    parts["face_first_loops"].assign(range(faces))
    parts["vertex_points"].assign(offset + index for index in vertex_indices)
    for name, value in {"face_shells": 0, "face_loop_counts": 1, "face_materials": material, "face_selections": 0}.items():
        parts[name].assign([value] * faces)
    for name in ("edge_selections", "vertex_selections"):
        parts[name].assign([0] * edges)
    return polyhedron
