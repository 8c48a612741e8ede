import { type ArrayType, widthOf } from "../data/array-types.ts";
import type { Mesh } from "../data/mesh.ts";
import { adjacencyOf } from "../geometry/adjacency.ts";
import type { Polygons } from "../geometry/polygons.ts";

/** A numeric attribute, wherever on a mesh's faces or points it lies. */
export interface FoundAttribute {
  readonly on: "corner" | "face" | "point" | "constant";
  readonly type: ArrayType;
  readonly array: Float64Array | Int32Array | Uint32Array | Uint8Array;
}

function tablesOf(mesh: Mesh, faces: Polygons) {
  return [
    ["corner", faces.cornerAttributes],
    ["face", faces.faceAttributes],
    ["point", mesh.point_attributes],
    ["constant", faces.primitive.attributes.lookup("constant")],
  ] as const;
}

/** The finest attribute of that name. */
export function findAttribute(mesh: Mesh, faces: Polygons, name: string, type?: ArrayType): FoundAttribute | undefined {
  for (const [on, table] of tablesOf(mesh, faces)) {
    const array = table?.lookup(name, type);
    const found = table?.typeOf(name);
    if (array && found && !Array.isArray(array)) return { on, type: found, array };
  }
  return undefined;
}

/** What can be shown as false colour: each number, and each part of a vector as "name.x". */
export function numericAttributes(mesh: Mesh, faces: Polygons): string[] {
  const all = tablesOf(mesh, faces).flatMap(([, table]) => table?.entries() ?? []);
  const parts = all.flatMap(({ name, type }) => {
    if (type === "string" || type === "matrix4") return [];
    return widthOf(type) === 1 ? name : [..."xyzw".slice(0, widthOf(type))].map((axis) => `${name}.${axis}`);
  });
  return [...new Set(parts)];
}

/** One of `numericAttributes`, with the part of each row that it means. */
export function findChannel(
  mesh: Mesh,
  faces: Polygons,
  label: string,
): (FoundAttribute & { part: number }) | undefined {
  const whole = findAttribute(mesh, faces, label);
  if (whole) return { ...whole, part: 0 };
  const vector = findAttribute(mesh, faces, label.slice(0, -2));
  const part = "xyzw".indexOf(label.slice(-1));
  return vector && part >= 0 && part < widthOf(vector.type) ? { ...vector, part } : undefined;
}

/** `size` numbers from `part` on, for each corner. */
export function byCorner({ on, type, array }: FoundAttribute, faces: Polygons, size: number, part = 0): Float32Array {
  const width = widthOf(type);
  const rows = on === "face" ? adjacencyOf(faces).face : on === "point" ? faces.points : undefined;
  const result = new Float32Array(size * faces.points.length);
  const count = faces.points.length;
  for (let k = 0; k < size; k++) {
    if (rows) for (let c = 0; c < count; c++) result[size * c + k] = array[rows[c] * width + part + k];
    else for (let c = 0; c < count; c++) result[size * c + k] = array[(on === "corner" ? c : 0) * width + part + k];
  }
  return result;
}

/** `size` numbers from `part` on, for each row. */
export function byRow({ type, array }: FoundAttribute, size: number, part = 0): Float32Array {
  const width = widthOf(type);
  if (width === size) return new Float32Array(array);
  return Float32Array.from({ length: array.length / width }, (_, row) => array[row * width + part]);
}
