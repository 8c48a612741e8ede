import { freshArray } from "../../data/fresh-arrays.ts";
import { checkSize } from "../../data/limits.ts";
import { Mesh } from "../../data/mesh.ts";
import { createPolyhedron } from "../../data/primitive-types.ts";

/** A mesh of the quads between (columns + 1) × (rows + 1) points numbered row by row. The caller adds the points. */
export function gridFaces(columns: number, rows: number): Mesh {
  checkSize({ points: (columns + 1) * (rows + 1) });
  const corners = freshArray(Uint32Array, 4 * columns * rows);
  for (let row = 0; row < rows; row++) fillRow(corners, row, columns);
  return new Mesh([], [createPolyhedron(freshArray(Uint32Array, columns * rows).fill(4), corners)]);
}

function fillRow(corners: Uint32Array, row: number, columns: number): void {
  for (let point = row * (columns + 1), c = 4 * row * columns, end = point + columns; point < end; point++) {
    corners[c++] = point;
    corners[c++] = point + 1;
    corners[c++] = point + columns + 2;
    corners[c++] = point + columns + 1;
  }
}
