import { Derived } from "./derived.ts";

export interface Bounds {
  readonly min: readonly [number, number, number];
  readonly max: readonly [number, number, number];
  /** False if any coordinate is NaN or infinite. */
  readonly finite: boolean;
}

const known = new Derived<Bounds>();

/** The box around xyz-interleaved points; all zero for none. Free for a node's input, which was measured on its way. */
export function boundsOf(points: Float64Array): Bounds {
  return known.get([points], () => measure(points));
}

function measure(p: Float64Array): Bounds {
  if (p.length === 0) return { min: [0, 0, 0], max: [0, 0, 0], finite: true };
  let x0 = p[0];
  let y0 = p[1];
  let z0 = p[2];
  let x1 = x0;
  let y1 = y0;
  let z1 = z0;
  let poison = 0;
  for (let i = 0; i < p.length; i += 3) {
    const x = p[i];
    const y = p[i + 1];
    const z = p[i + 2];
    if (x < x0) x0 = x;
    if (x > x1) x1 = x;
    if (y < y0) y0 = y;
    if (y > y1) y1 = y;
    if (z < z0) z0 = z;
    if (z > z1) z1 = z;
    poison += x - x + (y - y) + (z - z);
  }
  return { min: [x0, y0, z0], max: [x1, y1, z1], finite: poison === 0 };
}
