import type { Mesh } from "../data/mesh.ts";
import type { Primitive } from "../data/primitive.ts";
import { pickRows, pickTableRows } from "./row-map.ts";

/** Rewrites every array marked as point indices, in a primitive of any type that is open to change. */
export function renumberPrimitive(primitive: Primitive, renumber: (point: number) => number): void {
  for (const table of primitive.tables) {
    for (const { name, type, array } of table.entries()) {
      if (type === "point_index") table.create(name, type, array.map(renumber));
    }
  }
}

/** A copy of the mesh that has only the points `kept`, in that order. Its primitives use `newIndex[old point]`. */
export function renumberPoints(mesh: Mesh, kept: ArrayLike<number>, newIndex: ArrayLike<number>): Mesh {
  const result = mesh.clone();
  const selection = mesh.point_selection.read();
  result.points = pickRows("point3", mesh.points.read(), kept);
  result.point_selection = selection && pickRows("double", selection, kept);
  result.point_attributes = pickTableRows(mesh.point_attributes, kept);
  for (const primitive of result.primitives) renumberPrimitive(primitive, (point) => newIndex[point]);
  return result;
}

/** 1 for each point that some primitive, of any type, refers to. */
export function usedPoints(mesh: Mesh): Uint8Array {
  const used = new Uint8Array(mesh.pointCount);
  for (const table of mesh.primitives.flatMap((primitive) => primitive.tables)) {
    for (const { type, array } of table.entries()) {
      if (type === "point_index") for (let i = 0; i < array.length; i++) used[array[i]] = 1;
    }
  }
  return used;
}

/** The mesh without the points that no primitive uses; the mesh itself where there are none. */
export function dropUnusedPoints(mesh: Mesh): Mesh {
  const used = usedPoints(mesh);
  if (!used.includes(0)) return mesh;
  const kept: number[] = [];
  const newIndex = new Uint32Array(used.length);
  for (let point = 0; point < used.length; point++) if (used[point]) newIndex[point] = kept.push(point) - 1;
  return renumberPoints(mesh, kept, newIndex);
}
