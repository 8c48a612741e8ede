import { boundsOf } from "../../data/bounds.ts";
import { checkSize } from "../../data/limits.ts";
import type { Mesh } from "../../data/mesh.ts";
import { adjacencyOf, groupBy } from "../adjacency.ts";
import { FaceEditor } from "../face-editor.ts";
import { faceNormals } from "../face-normals.ts";
import { isPolyhedron } from "../polygons.ts";
import { dropUnusedPoints } from "../renumber-points.ts";
import { reverseNormals } from "../reverse-normals.ts";
import type { Origin } from "../row-map.ts";
import * as vec3 from "../vector.ts";
import { type Operand, PATCH_SIZE } from "./boolean-operand.ts";
import { isFlatEdge, joinTriangles } from "./join-triangles.ts";
import type { SolidSurface } from "./manifold.ts";

/**
 * Turns Manifold's triangles back into polygons, each a piece of one face of `merged`, which is the operands one after
 * the other. Where nothing was cut, removed or added, `a` itself comes back.
 */
export function booleanResult(
  surface: SolidSurface,
  merged: Mesh,
  operands: readonly (Operand | undefined)[],
  subtracts: boolean,
  a: Mesh,
): Mesh {
  const { positions, triangles, pieces } = surface;
  checkSize({ points: positions.length / 3, faces: triangles.length / 3 });
  const editor = new FaceEditor(merged);
  const { faces } = editor;
  const { sourceFace, sourceCorner, isCut, mixAt } = trace(surface, editor, operands);
  const facesOfA = a.faceCount;
  const isReversed = (f: number) =>
    f < facesOfA ? operands[0]?.reversed[f] === 1 : (operands[1]?.reversed[f - facesOfA] === 1) !== subtracts;

  const isBent = bentCuts(surface, sourceFace, isCut, editor);
  const isSpare = (corner: number) => {
    const f = sourceFace[pieces.links.face[corner]];
    if (f !== sourceFace[pieces.links.face[pieces.links.opposite[corner]]]) return false;
    // A face that is cut keeps its fold: as one polygon it could be drawn with another.
    return !isBent[f] || isFlatEdge(pieces, corner);
  };

  const pointOf = new Int32Array(positions.length / 3).fill(-1);
  const isClaimed = new Uint8Array(merged.pointCount);
  const pointFor = (corner: number) => {
    const vertex = triangles[corner];
    if (pointOf[vertex] >= 0) return pointOf[vertex];
    const old = sourceCorner[corner] < 0 ? -1 : faces.points[sourceCorner[corner]];
    // Manifold parts surfaces that only touch, so one old point can come back as several.
    if (old >= 0 && !isClaimed[old]) {
      isClaimed[old] = 1;
      pointOf[vertex] = old;
    } else {
      const { rows, weights } = mixAt(corner);
      pointOf[vertex] = editor.addPoint(
        { rows: rows.map((c) => faces.points[c]), weights },
        vec3.at(positions, vertex),
      );
    }
    return pointOf[vertex];
  };

  const reversedFaces: number[] = [];
  let isUnchanged = true;
  const hasCornerData = !faces.cornerAttributes.isEmpty;
  const originOf = (corner: number): Origin => (sourceCorner[corner] < 0 ? mixAt(corner) : sourceCorner[corner]);
  // Here and below, callbacks and not loops: V8 then optimises each step once, and not this whole function over and over.
  joinTriangles(pieces, isSpare, groupBy(sourceFace, faces.first.length).items).forEach((outline) => {
    const f = sourceFace[pieces.links.face[outline[0]]];
    const start = outline.findIndex((corner) => sourceCorner[corner] === faces.first[f]);
    const corners = start > 0 ? outline.map((_, i) => outline[(start + i) % outline.length]) : outline;
    const face = editor.addFace(corners.map(pointFor), f, hasCornerData ? corners.map(originOf) : []);
    if (isReversed(f)) reversedFaces.push(face);
    isUnchanged &&= face === f && !isCut[f] && !isReversed(f);
  });

  const others = (mesh: Mesh) => mesh.primitives.filter((primitive) => !isPolyhedron(primitive)).length;
  if (isUnchanged && editor.faceCount === facesOfA && others(merged) === others(a)) return a;
  const result = editor.build();
  reverseNormals(result, reversedFaces);
  return dropUnusedPoints(result);
}

/** Where each triangle and corner of the result lies on the old faces. `sourceCorner` is -1 between old corners. */
function trace(
  { positions, triangles, labels }: SolidSurface,
  editor: FaceEditor,
  operands: readonly (Operand | undefined)[],
) {
  const { faces } = editor;
  const [a, b] = operands;
  const p = new Float64Array(3 * editor.source.pointCount);
  if (a) p.set(a.p);
  if (b) p.set(b.p, p.length - b.p.length);
  const cornersOfA = a?.faces.points.length ?? 0;
  const trianglesOfA = (a?.corners.length ?? 0) / 3;
  const corners = new Uint32Array(3 * trianglesOfA + (b?.corners.length ?? 0));
  if (a) corners.set(a.corners);
  if (b)
    corners.set(
      b.corners.map((corner) => corner + cornersOfA),
      3 * trianglesOfA,
    );
  const faceOfCorner = operands.map((operand) => (operand ? adjacencyOf(operand.faces).face : []));

  const patchOf = (t: number) => (labels[t] >>> 1) + (labels[t] & 1) * trianglesOfA;
  const sourceFace = labels.map((label, t) => {
    const corner = corners[3 * patchOf(t)];
    return label & 1 ? faceOfCorner[1][corner - cornersOfA] + (a?.faces.first.length ?? 0) : faceOfCorner[0][corner];
  });
  const patchEnd = (t: number) => {
    const f = sourceFace[t];
    return Math.min(patchOf(t) + PATCH_SIZE, faces.first[f] + faces.counts[f] - 2 * (f + 1));
  };

  const sourceCorner = new Int32Array(triangles.length).fill(-1);
  const pieces = new Uint32Array(faces.first.length);
  const isCut = new Uint8Array(faces.first.length);
  labels.forEach((_, t) => {
    for (let corner = 3 * t; corner < 3 * t + 3; corner++) {
      sourceCorner[corner] = cornerAt(positions, triangles[corner], p, faces.points, corners, patchOf(t), patchEnd(t));
      if (sourceCorner[corner] < 0) isCut[sourceFace[t]] = 1;
    }
    pieces[sourceFace[t]]++;
  });
  pieces.forEach((count, f) => {
    if (count !== faces.counts[f] - 2) isCut[f] = 1;
  });

  /** The old corners around a corner of the result, and their shares of it. */
  const mixAt = (corner: number) => {
    const t = Math.floor(corner / 3);
    const position = vec3.at(positions, triangles[corner]);
    let best = { rows: [corners[3 * patchOf(t)]], weights: [1] };
    let bestMargin = -Infinity;
    for (let old = patchOf(t), end = patchEnd(t); old < end && bestMargin < -1e-12; old++) {
      const rows = [corners[3 * old], corners[3 * old + 1], corners[3 * old + 2]];
      const weights = barycentric(rows.map((c) => vec3.subtract(vec3.at(p, faces.points[c]), position)));
      const margin = Math.min(weights[0], weights[1], weights[2]);
      if (margin > bestMargin) [best, bestMargin] = [{ rows, weights }, margin];
    }
    return best;
  };
  return { sourceFace, sourceCorner, isCut, mixAt };
}

/** The corner of the old triangles `from` up to `to` that lies exactly at a vertex of the result, or -1. */
function cornerAt(
  positions: Float64Array,
  vertex: number,
  p: Float64Array,
  points: Uint32Array,
  corners: Uint32Array,
  from: number,
  to: number,
): number {
  const v = 3 * vertex;
  for (let i = 3 * from; i < 3 * to; i++) {
    const o = 3 * points[corners[i]];
    if (p[o] === positions[v] && p[o + 1] === positions[v + 1] && p[o + 2] === positions[v + 2]) return corners[i];
  }
  return -1;
}

/** 1 for each cut face whose pieces leave its plane. It is the pieces that count: Manifold can mislabel one. */
function bentCuts(surface: SolidSurface, sourceFace: Uint32Array, isCut: Uint8Array, { faces, source }: FaceEditor) {
  const p = source.points.read();
  const normals = faceNormals(faces, p);
  const { min, max } = boundsOf(surface.positions);
  const tolerance = 1e-9 * Math.max(vec3.length(min), vec3.length(max));
  const isBent = new Uint8Array(isCut.length);
  sourceFace.forEach((f, t) => {
    if (!isCut[f]) return;
    const [origin, normal] = [vec3.at(p, faces.points[faces.first[f]]), vec3.at(normals, f)];
    for (let corner = 3 * t; corner < 3 * t + 3; corner++) {
      const spoke = vec3.subtract(vec3.at(surface.positions, surface.triangles[corner]), origin);
      if (Math.abs(vec3.dot(spoke, normal)) > tolerance || vec3.length(normal) === 0) isBent[f] = 1;
    }
  });
  return isBent;
}

/** The weights that mix a triangle's corners into the origin; NaN for a triangle without area. */
function barycentric([a, b, c]: vec3.Vec3[]): number[] {
  const normal = vec3.cross(vec3.subtract(b, a), vec3.subtract(c, a));
  const share = (u: vec3.Vec3, v: vec3.Vec3) => vec3.dot(vec3.cross(u, v), normal) / vec3.dot(normal, normal);
  const [first, second] = [share(b, c), share(c, a)];
  return [first, second, 1 - first - second];
}
