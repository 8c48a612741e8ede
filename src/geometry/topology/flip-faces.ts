import type { Mesh } from "../../data/mesh.ts";
import { indicesOf } from "../../numeric/arrays.ts";
import { FaceEditor } from "../face-editor.ts";
import { keepingPoints, type MeshPlan } from "../mesh-plan.ts";
import { reverseNormals } from "../reverse-normals.ts";
import { chosen } from "./chosen.ts";

/** Reverses the selected faces, and the normal attributes that belong to them alone. Each keeps its first corner. */
export function planFlipFaces(input: Mesh): MeshPlan {
  const marked = chosen(input, "face");
  if (!marked) return keepingPoints(input);
  const editor = new FaceEditor(input);
  for (let f = 0; f < marked.length; f++) {
    const corners = editor.cornersOf(f);
    editor.keepFace(f, marked[f] ? corners.map((_, i) => corners[i && corners.length - i]) : corners);
  }
  const mesh = editor.build();
  reverseNormals(mesh, indicesOf(marked));
  return keepingPoints(mesh);
}
