import { formatCount } from "../text/format.ts";

/** The largest mesh that a node makes or reads. */
export const MESH_LIMITS = { points: 50_000_000, faces: 100_000_000, corners: 300_000_000 } as const;

export type MeshSize = Partial<Record<keyof typeof MESH_LIMITS, number>>;

/** Refuses a mesh past the limits. Call it with the size of the result, before allocating any of it. */
export function checkSize(
  size: MeshSize,
  { subject = "This would make", advice = "Lower the counts or levels." } = {},
): void {
  for (const kind of ["points", "faces", "corners"] as const) {
    checkCount(size[kind] ?? 0, MESH_LIMITS[kind], { subject, noun: kind, advice });
  }
}

/** Throws "`subject` `count` `noun`; the limit is `limit`. `advice`" unless the count is within the limit. */
export function checkCount(
  count: number,
  limit: number,
  words: { subject: string; noun: string; advice: string },
): void {
  if (count <= limit) return;
  const asked = Number.isFinite(count) ? formatCount(count) : "countless";
  throw new RangeError(`${words.subject} ${asked} ${words.noun}; the limit is ${formatCount(limit)}. ${words.advice}`);
}
