import { checkSize } from "../../data/limits.ts";
import { Mesh } from "../../data/mesh.ts";
import { createPolyhedron } from "../../data/primitive-types.ts";
import { concat } from "../../numeric/arrays.ts";
import { cos, sin } from "../../numeric/trigonometry.ts";
import { latticeFaces } from "./lattice.ts";

/**
 * What the first or last ring is: left "open", closed by one polygon ("cap"), or a single point with a fan of triangles
 * ("pole"), which a "quad_pole" pairs into quads if their number is even.
 */
export type RingEnd = "open" | "cap" | "pole" | "quad_pole";

/** Rings of `segments` points about the z axis, joined by `bands` rows of quads. */
export interface Rings {
  readonly segments: number;
  readonly bands: number;
  /** "loop" joins the last band to the first ring. */
  readonly ends: readonly [first: RingEnd, last: RingEnd] | "loop";
}

/** The faces, outward for rings that follow one another downward. The caller adds the points, from `ringPoints`. */
export function ringFaces(rings: Rings): Mesh {
  const { segments, bands, ends } = rings;
  const { pointCount, pointAt } = numbering(rings);
  checkSize({ points: pointCount });
  const [first, last] = ends === "loop" ? ["open", "open"] : ends;
  const paired = (end: string) => end === "quad_pole" && segments % 2 === 0;
  const skipped = Number(paired(first));
  const sides = latticeFaces(segments, bands - skipped - Number(paired(last)), (i, ring) => pointAt(i, ring + skipped));

  const closing = (end: string, ring: number, neighbor: number): number[][] => {
    if (end === "cap") return [Array.from({ length: segments }, (_, i) => pointAt(i, ring))];
    const quad = (k: number) => [...[0, 1, 2].map((i) => pointAt(2 * k + i, neighbor)), pointAt(0, ring)];
    return paired(end) ? Array.from({ length: segments / 2 }, (_, k) => quad(k)) : [];
  };
  const others = [...closing(first, 0, 1).map((face) => face.reverse()), ...closing(last, bands, bands - 1)];
  const counts = concat(Uint32Array, [sides.counts, others.map((face) => face.length)]);
  return new Mesh([], [createPolyhedron(counts, concat(Uint32Array, [sides.points, ...others]))]);
}

/** The points, clockwise seen from above, starting on +x. A `power` above 1 squares the rings off. */
export function ringPoints(
  rings: Rings,
  profile: (ring: number) => readonly [radius: number, z: number],
  power = 1,
): Float64Array {
  const { segments } = rings;
  const { pointCount, ringCount, pointAt, isPole } = numbering(rings);
  const around = Array.from({ length: segments }, (_, i) => superellipse(2 * Math.PI * (i / segments), power));
  const [cosines, sines] = [0, 1].map((k) => Float64Array.from(around, (point) => point[k]));
  const points = new Float64Array(3 * pointCount);
  for (let ring = 0; ring < ringCount; ring++) {
    const [radius, z] = profile(ring);
    let at = 3 * pointAt(0, ring);
    if (isPole(ring)) points[at + 2] = z;
    else {
      for (let i = 0; i < segments; i++) {
        points[at++] = radius * cosines[i];
        points[at++] = 0 - radius * sines[i];
        points[at++] = z;
      }
    }
  }
  return points;
}

/** The point at `angle` on the unit circle, squared off by a `power` above 1 or pinched by one below. 0 counts as 1. */
export function superellipse(angle: number, power: number): [x: number, y: number] {
  const root = (value: number) => Math.sign(value) * Math.abs(value) ** (1 / (power || 1));
  return [root(cos(angle)), root(sin(angle))];
}

function numbering({ segments, bands, ends }: Rings) {
  const [firstIsPole, lastIsPole] = ends === "loop" ? [false, false] : ends.map((end) => end.endsWith("pole"));
  const ringCount = ends === "loop" ? bands : bands + 1;
  const isPole = (ring: number) => (ring === 0 && firstIsPole) || (ring === bands && lastIsPole);
  const startOf = (ring: number) => ring * segments - (ring > 0 && firstIsPole ? segments - 1 : 0);
  return {
    ringCount,
    pointCount: startOf(ringCount) - (lastIsPole ? segments - 1 : 0),
    isPole,
    pointAt: (i: number, ring: number) => startOf(ring % ringCount) + (isPole(ring) ? 0 : i % segments),
  };
}
