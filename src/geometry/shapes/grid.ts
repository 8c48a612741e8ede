import { checkSize } from "../../data/limits.ts";
import { Mesh } from "../../data/mesh.ts";
import { createPolyhedron } from "../../data/primitive-types.ts";
import { latticeFaces } from "./lattice.ts";

/** A mesh of the quads between (columns + 1) × (rows + 1) points numbered row by row. The caller adds the points. */
export function gridFaces(columns: number, rows: number): Mesh {
  checkSize({ points: (columns + 1) * (rows + 1) });
  const { counts, points } = latticeFaces(columns, rows, (column, row) => row * (columns + 1) + column);
  return new Mesh([], [createPolyhedron(counts, points)]);
}
