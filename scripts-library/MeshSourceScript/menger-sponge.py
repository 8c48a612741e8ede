#python
# k3d:plugin-class="document"
# k3d:plugin-type="MeshSourceScript"
# k3d:plugin-name="MengerSponge"
# k3d:plugin-description="A cube with the middle cut out of every part, again and again."

import itertools

level = param.integer("level", 2, min=0, max=4)
size = param.number("size", 9, min=0)

# A cell is gone if, at any scale, two of its coordinates lie in a middle third.
cells = 3**level
solid = {
    cell
    for cell in itertools.product(range(cells), repeat=3)
    if all(sum(c // 3**scale % 3 == 1 for c in cell) < 2 for scale in range(level))
}

corners, indices = {}, []
for cell, axis, side in itertools.product(sorted(solid), range(3), (0, 1)):
    neighbour = tuple(c + (2 * side - 1) * (k == axis) for k, c in enumerate(cell))
    if neighbour in solid:
        continue
    for u, v in [(0, 0), (1, 0), (1, 1), (0, 1)][:: 2 * side - 1]:
        corner = tuple(c + (side, u, v)[(k - axis) % 3] for k, c in enumerate(cell))
        indices.append(corners.setdefault(corner, len(corners)))

points = [k3d.point3([size * (c / cells - 0.5) for c in corner]) for corner in corners]
k3d.polyhedron.create(context.output, points, [4] * (len(indices) // 4), indices, None)
