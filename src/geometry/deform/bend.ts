import type { Bounds } from "../../data/bounds.ts";
import { cos, sin } from "../../numeric/trigonometry.ts";

export interface Bend {
  readonly angle: number;
  /** The arc takes up `1 - tightness` of the box's length on either side of `position`. */
  readonly tightness: number;
  /** From 0 to 1 along the box. */
  readonly position: number;
  /** 0, 1 or 2 for x, y or z. Nothing moves if the two axes are the same. */
  readonly along: number;
  readonly around: number;
}

/** Bends points in place. Those below the arc stay, and those above it turn as one about a hinge on the `along` axis. */
export function bendPoints(p: Float64Array, bounds: Bounds, { angle, tightness, position, along, around }: Bend): void {
  if (along === around || angle === 0) return;
  // The bend lies in the plane of `along` and around × along, which is `sign` times the third axis.
  const side = 3 - along - around;
  const sign = along === (around + 1) % 3 ? 1 : -1;
  const low = bounds.min[along];
  const length = bounds.max[along] - low;
  const halfArc = 1 - tightness;
  const hinge = low + position * length;
  const arcStart = hinge - halfArc * length;
  const radius = (halfArc * length * cos(angle / 2)) / sin(angle / 2);
  const [cosine, sine] = [cos(angle), sin(angle)];

  for (let i = 0; i < p.length; i += 3) {
    const height = p[i + along];
    const offset = sign * p[i + side];
    const share = length === 0 ? 0 : (height - low) / length;
    if (share >= position + halfArc) {
      p[i + along] = hinge + cosine * (height - hinge) - sine * offset;
      p[i + side] = sign * (sine * (height - hinge) + cosine * offset);
    } else if (share > position - halfArc) {
      const turn = (angle * (share - (position - halfArc))) / (2 * halfArc);
      // 2 sin²(turn / 2) is 1 − cos(turn), but keeps its digits where a slight bend makes the radius huge.
      const sag = 2 * sin(turn / 2) ** 2;
      p[i + along] = arcStart + (radius - offset) * sin(turn);
      p[i + side] = sign * (offset + (radius - offset) * sag);
    }
  }
}
