import { formatCount } from "../text/format.ts";

/** The largest mesh that a node makes or reads. */
export const MESH_LIMITS = { points: 50_000_000, faces: 100_000_000, corners: 300_000_000 } as const;

export type MeshSize = Partial<Record<keyof typeof MESH_LIMITS, number>>;

/** Refuses a mesh past the limits. Call it with the size of the result, before allocating any of it. */
export function checkSize(size: MeshSize): void {
  for (const kind of ["points", "faces", "corners"] as const) {
    const count = size[kind] ?? 0;
    if (count <= MESH_LIMITS[kind]) continue;
    const asked = Number.isFinite(count) ? formatCount(count) : "countless";
    throw new RangeError(
      `This would make ${asked} ${kind}; the limit is ${formatCount(MESH_LIMITS[kind])}. Lower the counts or levels.`,
    );
  }
}
