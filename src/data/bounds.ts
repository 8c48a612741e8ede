import { type Bounds, measureBlocks } from "../numeric/box.ts";
import { Derived } from "./derived.ts";

export type { Bounds };

const known = new Derived<Bounds>();

/** The box around xyz-interleaved points; all zero for none. Free for a node's input, which was measured on its way. */
export function boundsOf(points: Float64Array): Bounds {
  return known.get([points], () => measureBlocks(points));
}

/** For sealed points that were measured while they were made. */
export function rememberBounds(points: Float64Array, bounds: Bounds): void {
  known.get([points], () => bounds);
}
