import earcut, { refine } from "earcut";
import { adjacencyOf } from "../adjacency.ts";
import { faceAreaVectors } from "../face-normals.ts";
import { randomAt } from "../random.ts";
import * as vec3 from "../vector.ts";

/**
 * A few faces without holes that together cover an outline (the first loop of point indices) less its holes (the
 * others, wound either way). They are wound like the outline, and keep every edge of every loop. Their corners are
 * given as places in the loops laid end to end.
 */
export function splitAroundHoles(points: Float64Array, loops: number[][]): number[][] {
  if (loops.length <= 1) return loops.map((loop) => loop.map((_, place) => place));
  const flat = flatten(points, loops.flat(), loopAreaVector(points, loops[0]));
  // earcut skips points in line with their neighbours, which would open cracks. A tiny nudge takes them out of line.
  const nudge = 1e-9 * flat.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  for (let i = 0; i < flat.length; i++) flat[i] += nudge * randomAt(0, i);
  let end = 0;
  const holeStarts = loops.slice(0, -1).map((loop) => {
    end += loop.length;
    return end;
  });
  const triangles = earcut(flat, holeStarts);
  refine(triangles, flat);
  return joinTriangles(Uint32Array.from(triangles), flat.length / 2);
}

/** The normal of a loop of point indices, scaled to twice its area. */
export function loopAreaVector(points: Float64Array, loop: ArrayLike<number>): vec3.Vec3 {
  const face = { first: Uint32Array.of(0), counts: Uint32Array.of(loop.length), points: Uint32Array.from(loop) };
  return vec3.at(faceAreaVectors(face, points), 0);
}

/** Two coordinates for each of these points, as seen from the side that `normal` points to, measured from the first. */
export function flatten(points: Float64Array, indices: ArrayLike<number>, normal: vec3.Vec3): Float64Array {
  const sizes = normal.map(Math.abs);
  const up = sizes.indexOf(Math.max(...sizes));
  const axes = normal[up] < 0 ? [(up + 2) % 3, (up + 1) % 3] : [(up + 1) % 3, (up + 2) % 3];
  return Float64Array.from({ length: 2 * indices.length }, (_, i) => {
    const axis = axes[i % 2];
    return points[3 * indices[i >> 1] + axis] - points[3 * indices[0] + axis];
  });
}

/** Grows each face across its edges, by every triangle that brings it a new point, so that it never meets itself. */
function joinTriangles(corners: Uint32Array, pointCount: number): number[][] {
  const counts = new Uint32Array(corners.length / 3).fill(3);
  const { opposite, next, face } = adjacencyOf({ first: counts.map((_, t) => 3 * t), counts, points: corners });
  const taken = new Uint8Array(counts.length);
  const owner = new Int32Array(pointCount).fill(-1);
  const following = new Uint32Array(pointCount);
  const faces: number[][] = [];
  for (let seed = 0; seed < counts.length; seed++) {
    if (taken[seed]) continue;
    const edges: number[] = [];
    const take = (...rim: number[]) => {
      taken[face[rim[0]]] = 1;
      for (const c of rim) {
        owner[corners[c]] = seed;
        following[corners[c]] = corners[next[c]];
        edges.push(c);
      }
    };
    take(3 * seed, 3 * seed + 1, 3 * seed + 2);
    for (const edge of edges) {
      const across = opposite[edge];
      if (across < 0 || taken[face[across]] || owner[corners[next[next[across]]]] === seed) continue;
      take(next[across], next[next[across]]);
    }
    const outline = [corners[3 * seed]];
    for (let point = following[outline[0]]; point !== outline[0]; point = following[point]) outline.push(point);
    faces.push(outline);
  }
  return faces;
}
