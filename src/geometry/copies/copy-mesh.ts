import { Mesh } from "../../data/mesh.ts";
import { normalizeRow } from "../../numeric/rows.ts";
import { FaceEditor } from "../face-editor.ts";
import { determinant3, type Matrix4, multiply } from "../matrix.ts";
import { writableNormals } from "../normal-arrays.ts";
import * as vec3 from "../vector.ts";
import { hasKnownLayout, repeatMesh, surfaceMatrices } from "./repeat-mesh.ts";

/**
 * `count` copies of a mesh, one after another, each placed by an affine matrix. Normals turn with their copy, and a
 * mirrored copy still faces outward.
 */
export function copyMesh(mesh: Mesh, count: number, matrixOf: (copy: number) => Matrix4): Mesh {
  if (count === 0 || (mesh.pointCount === 0 && mesh.primitives.length === 0)) return new Mesh();
  const result = repeatMesh(mesh, count);
  const points = result.points.writable();
  const repeated = result.primitives.filter(hasKnownLayout);
  const tables = repeated.flatMap(({ attributes }) => attributes.entries().filter(([name]) => name !== "constant"));
  const normals = writableNormals([result.point_attributes, ...tables.map(([, table]) => table)]);
  const surfaces = repeated.flatMap((primitive) => surfaceMatrices(primitive) ?? []);
  const isMirrored = new Uint8Array(mesh.faceCount > 0 ? count : 0);

  for (let copy = 0; copy < count; copy++) {
    const matrix = matrixOf(copy);
    transformShare(points, copy, count, matrix);
    for (const array of normals) transformNormals(array, copy, count, matrix);
    for (const array of surfaces) placeSurfaces(array, copy, count, matrix);
    if (copy < isMirrored.length && determinant3(matrix) < 0) isMirrored[copy] = 1;
  }
  return isMirrored.includes(1) ? rewound(result, isMirrored) : result;
}

/** Reverses the faces of the marked copies. Unlike a flip, this leaves the normals and the selection as they are. */
function rewound(copies: Mesh, isMirrored: Uint8Array): Mesh {
  const editor = new FaceEditor(copies);
  const each = copies.faceCount / isMirrored.length;
  for (let f = 0; f < editor.faces.first.length; f++) {
    editor.keepFace(f, isMirrored[Math.floor(f / each)] ? editor.reversedCornersOf(f) : editor.cornersOf(f));
  }
  return editor.build();
}

/** Transforms the part of an xyz-interleaved array that belongs to one copy. */
function transformShare(p: Float64Array, copy: number, count: number, m: Matrix4): void {
  const size = p.length / count;
  for (let i = copy * size, end = i + size; i < end; i += 3) {
    const x = p[i];
    const y = p[i + 1];
    const z = p[i + 2];
    p[i] = m[0] * x + m[1] * y + m[2] * z + m[3];
    p[i + 1] = m[4] * x + m[5] * y + m[6] * z + m[7];
    p[i + 2] = m[8] * x + m[9] * y + m[10] * z + m[11];
  }
}

/** By the cofactors, which unlike the inverse exist for a flattened copy too. */
function transformNormals(normals: Float64Array, copy: number, count: number, m: Matrix4): void {
  const x: vec3.Vec3 = [m[0], m[1], m[2]];
  const y: vec3.Vec3 = [m[4], m[5], m[6]];
  const z: vec3.Vec3 = [m[8], m[9], m[10]];
  const [a, b, c] =
    determinant3(m) < 0
      ? [vec3.cross(z, y), vec3.cross(x, z), vec3.cross(y, x)]
      : [vec3.cross(y, z), vec3.cross(z, x), vec3.cross(x, y)];
  transformShare(normals, copy, count, [a[0], a[1], a[2], 0, b[0], b[1], b[2], 0, c[0], c[1], c[2], 0]);
  const rows = normals.length / 3 / count;
  for (let row = copy * rows; row < (copy + 1) * rows; row++) normalizeRow(normals, row);
}

function placeSurfaces(matrices: Float64Array, copy: number, count: number, matrix: Matrix4): void {
  const size = matrices.length / count;
  for (let at = copy * size; at < (copy + 1) * size; at += 16) {
    matrices.set(multiply(matrix, Array.from(matrices.subarray(at, at + 16))), at);
  }
}
