// biome-ignore-all format: coordinates read best in rows.

/** From −1 to 1. Its faces are −z, +z, −y, +x, +y, −x. */
export const CUBE = {
  points: [[-1, -1, -1], [1, -1, -1], [1, 1, -1], [-1, 1, -1], [-1, -1, 1], [1, -1, 1], [1, 1, 1], [-1, 1, 1]],
  faces: [[0, 3, 2, 1], [4, 5, 6, 7], [0, 1, 5, 4], [1, 2, 6, 5], [2, 3, 7, 6], [3, 0, 4, 7]],
};

export const SQUARE = { points: [[0, 0, 0], [1, 0, 0], [1, 1, 0], [0, 1, 0]], faces: [[0, 1, 2, 3]] };

export const POINT_CLOUD = { points: [[0, 0, 0], [1, 0, 0], [0, 2, 0], [0, 0, 3], [1, 1, 1]], faces: [] };

export const CURVES = {
  points: [[1, 0, 0], [2, 0, 1], [1, 0, 2], [3, 0, 0], [4, 0, 0], [4, 1, 0], [3, 1, 0]],
  faces: [],
  curves: [{ closed: false, points: [0, 1, 2] }, { closed: true, points: [3, 4, 5, 6] }],
};

/** A closed prism over an L, so two faces are concave hexagons. Its volume is 3. */
export const L_PRISM = {
  points: [0, 1].flatMap((z) => [[2, 0], [2, 1], [1, 1], [1, 2], [0, 2], [0, 0]].map(([x, y]) => [x, y, z])),
  faces: [[5, 4, 3, 2, 1, 0], [6, 7, 8, 9, 10, 11], ...[0, 1, 2, 3, 4, 5].map((i) => [i, (i + 1) % 6, ((i + 1) % 6) + 6, i + 6])],
};

/** Three faces on one edge, one that touches them at a point only, and one without area. */
export const NON_MANIFOLD = {
  points: [[0, 0, 0], [0, 0, 1], [1, 0, 0], [0, 1, 0], [-1, -1, 0], [1, 1, 2], [-1, 1, 2], [5, 0, 0], [6, 0, 0], [7, 0, 0]],
  faces: [[0, 1, 2], [1, 0, 3], [0, 1, 4], [1, 5, 6], [7, 8, 9]],
};
