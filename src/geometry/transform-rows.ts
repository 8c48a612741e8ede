import { normalizeRow } from "../numeric/rows.ts";
import { determinant3, type Matrix4 } from "./matrix.ts";
import * as vec3 from "./vector.ts";

/** Transforms `count` rows of an xyz-interleaved array, from `first` on, by an affine matrix. For many short ranges. */
export function transformRows(p: Float64Array, first: number, count: number, m: Matrix4): void {
  for (let i = 3 * first, end = i + 3 * count; i < end; i += 3) {
    const x = p[i];
    const y = p[i + 1];
    const z = p[i + 2];
    p[i] = m[0] * x + m[1] * y + m[2] * z + m[3];
    p[i + 1] = m[4] * x + m[5] * y + m[6] * z + m[7];
    p[i + 2] = m[8] * x + m[9] * y + m[10] * z + m[11];
  }
}

/** The same for normals, which come out at unit length. By the cofactors, which unlike the inverse always exist. */
export function transformNormals(normals: Float64Array, first: number, count: number, m: Matrix4): void {
  const x: vec3.Vec3 = [m[0], m[1], m[2]];
  const y: vec3.Vec3 = [m[4], m[5], m[6]];
  const z: vec3.Vec3 = [m[8], m[9], m[10]];
  const [a, b, c] =
    determinant3(m) < 0
      ? [vec3.cross(z, y), vec3.cross(x, z), vec3.cross(y, x)]
      : [vec3.cross(y, z), vec3.cross(z, x), vec3.cross(x, y)];
  transformRows(normals, first, count, [a[0], a[1], a[2], 0, b[0], b[1], b[2], 0, c[0], c[1], c[2], 0]);
  for (let row = first; row < first + count; row++) normalizeRow(normals, row);
}
