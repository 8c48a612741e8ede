import { cos, sin } from "../../numeric/trigonometry.ts";
import { type Lattice, latticeFaces } from "./lattice.ts";

export const FULL_TURN = 2 * Math.PI;

/** Allows for an angle that was typed with a few digits, such as 6.283185. */
export const isFullTurn = (angle: number): boolean => Math.abs(angle) > FULL_TURN - 1e-5;

export interface LatheOptions {
  readonly columns: number;
  /** From +x towards +y. A full turn or more is one turn with its seam joined. */
  readonly angle: number;
  /** Whether the profile's last point leads back to its first. */
  readonly closed: boolean;
  readonly flip: boolean;
}

export interface Turned {
  readonly points: Float64Array;
  /** The first point made from each point of the profile, and then the number of points. */
  readonly starts: Uint32Array;
  readonly faces: Lattice;
  /** Whether the faces are wound against the run of the turn and the profile. */
  readonly isReversed: boolean;
}

/**
 * The surface that a profile (x, y, z for each point) traces about the z axis. It faces outward where the profile
 * rises, whichever way it is turned. A point on the axis stays one point. The caller checks the size.
 */
export function lathe(profile: Float64Array, { columns, angle, closed, flip }: LatheOptions): Turned {
  const count = profile.length / 3;
  const radii = Float64Array.from({ length: count }, (_, j) => Math.hypot(profile[3 * j], profile[3 * j + 1]));
  const onAxis = axisTolerance(radii);
  const ringSize = isFullTurn(angle) ? columns : columns + 1;
  const step = (isFullTurn(angle) ? Math.sign(angle) * FULL_TURN : angle) / columns;
  const cosines = Float64Array.from({ length: ringSize }, (_, i) => cos(i * step));
  const sines = Float64Array.from({ length: ringSize }, (_, i) => sin(i * step));

  const starts = new Uint32Array(count + 1);
  for (let j = 0; j < count; j++) starts[j + 1] = starts[j] + (radii[j] <= onAxis ? 1 : ringSize);
  const points = new Float64Array(3 * starts[count]);
  for (let j = 0; j < count; j++) {
    const [x, y] = radii[j] <= onAxis ? [0, 0] : profile.subarray(3 * j, 3 * j + 2);
    for (let i = 0, at = 3 * starts[j]; at < 3 * starts[j + 1]; i++) {
      points[at++] = x * cosines[i] - y * sines[i];
      points[at++] = x * sines[i] + y * cosines[i];
      points[at++] = profile[3 * j + 2];
    }
  }
  const pointAt = (i: number, row: number) => {
    const j = row % count;
    return starts[j] + (i % (starts[j + 1] - starts[j]));
  };
  const turnsBackward = angle < 0;
  const isReversed = flip !== turnsBackward;
  return { points, starts, isReversed, faces: latticeFaces(columns, closed ? count : count - 1, pointAt, isReversed) };
}

/** How near the axis a point counts as on it, in a profile with these distances from the axis. */
export function axisTolerance(radii: Iterable<number>): number {
  let widest = 0;
  for (const radius of radii) widest = Math.max(widest, radius);
  return 1e-9 * widest;
}
