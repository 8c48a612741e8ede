import type { Runs } from "../data/primitive-types.ts";
import { normalizeRow } from "../numeric/rows.ts";
import { cos } from "../numeric/trigonometry.ts";
import { adjacencyOf } from "./adjacency.ts";
import { DisjointSets } from "./disjoint-sets.ts";
import { faceAreaVectors, faceNormals } from "./face-normals.ts";

/** The unit normal at each point: that of the faces around it, weighted by area. Zero for a point in no face. */
export function pointNormals(faces: Runs, p: Float64Array): Float64Array {
  return sumAround(faces, faceAreaVectors(faces, p), faces.points, p.length / 3);
}

/** The unit normal at each corner: smooth across edges whose faces meet at less than `creaseAngle`, sharp elsewhere. */
export function cornerNormals(faces: Runs, p: Float64Array, creaseAngle: number): Float64Array {
  const { face, next, opposite } = adjacencyOf(faces);
  const unit = faceNormals(faces, p);
  const limit = cos(creaseAngle) - 1e-12;
  const fans = new DisjointSets(face.length);
  for (let c = 0; c < face.length; c++) {
    if (opposite[c] >= 0 && cosineBetween(unit, face[c], face[opposite[c]]) >= limit) fans.join(c, next[opposite[c]]);
  }
  const fan = face.map((_, c) => fans.find(c));
  const normals = sumAround(faces, faceAreaVectors(faces, p), fan, face.length);
  // A fan is named after its lowest corner, whose own row is therefore already right.
  for (let c = 0; c < face.length; c++) for (let k = 0; k < 3; k++) normals[3 * c + k] = normals[3 * fan[c] + k];
  return normals;
}

/** Whether `cornerNormals` would be sharp anywhere but at a boundary. */
export function hasCreases(faces: Runs, p: Float64Array, creaseAngle: number): boolean {
  const { face, opposite, edge, edgeUses } = adjacencyOf(faces);
  const unit = faceNormals(faces, p);
  const limit = cos(creaseAngle) - 1e-12;
  for (let c = 0; c < face.length; c++) {
    if (
      opposite[c] < 0
        ? edgeUses[edge[c]] > 1
        : opposite[c] > c && cosineBetween(unit, face[c], face[opposite[c]]) < limit
    )
      return true;
  }
  return false;
}

function cosineBetween(unit: Float64Array, a: number, b: number): number {
  return unit[3 * a] * unit[3 * b] + unit[3 * a + 1] * unit[3 * b + 1] + unit[3 * a + 2] * unit[3 * b + 2];
}

function sumAround({ first, counts }: Runs, vectors: Float64Array, rowOfCorner: Uint32Array, rowCount: number) {
  const sums = new Float64Array(3 * rowCount);
  for (let f = 0; f < first.length; f++) {
    for (let c = first[f], end = c + counts[f]; c < end; c++) {
      const row = 3 * rowOfCorner[c];
      sums[row] += vectors[3 * f];
      sums[row + 1] += vectors[3 * f + 1];
      sums[row + 2] += vectors[3 * f + 2];
    }
  }
  for (let row = 0; row < rowCount; row++) normalizeRow(sums, row);
  return sums;
}
