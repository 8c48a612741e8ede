import type { Mesh } from "../../data/mesh.ts";
import { toUpAxis, type UpAxis } from "./up-axis.ts";

export interface ExportOptions {
  /** Whether the `N` attribute is written. */
  readonly normals?: boolean;
  /** The axis that points up in the file. */
  readonly up_axis?: UpAxis;
}

/** The mesh as files hold it: quadrics as faces, and the file's axis up. */
export function exportable(mesh: Mesh, upAxis: UpAxis): Mesh {
  return toUpAxis(mesh, upAxis);
}
