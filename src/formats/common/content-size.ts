import { checkSize, type MeshSize } from "../../data/limits.ts";

/** `checkSize` for the mesh in a file, whose counts the user cannot lower here. */
export function checkContentSize(size: MeshSize): void {
  checkSize(size, { subject: "The file holds", advice: "Split or decimate it." });
}
