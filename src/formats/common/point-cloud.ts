import type { Mesh } from "../../data/mesh.ts";
import { createParticles } from "../../data/primitive-types.ts";
import { range } from "../../numeric/arrays.ts";

/** Makes particles of the points of a mesh that has nothing else, so that they are drawn. */
export function markPointCloud(mesh: Mesh): void {
  if (mesh.primitives.length > 0 || mesh.pointCount === 0) return;
  mesh.primitives.push(createParticles(range(mesh.pointCount)));
}
