import { checkFileSize } from "../../plugins/mesh-files.ts";
import { setStatus } from "../state/notices.ts";

const DOWNLOAD_KEPT_MS = 60_000;

export function download(name: string, content: string | Uint8Array | Blob): void {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([content as BlobPart]));
  link.download = name.replace(/[\\/:*?"<>|\p{Cc}]+/gu, "_");
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), DOWNLOAD_KEPT_MS);
  setStatus(`Saved ${link.download} to your downloads.`);
}

/** The files that the user picks; none if they cancel. */
export function chooseFiles(extensions: readonly string[], multiple = false): Promise<File[]> {
  const input = Object.assign(document.createElement("input"), { type: "file", multiple });
  input.accept = extensions.map((extension) => `.${extension}`).join();
  return new Promise((resolve) => {
    input.onchange = input.oncancel = () => resolve([...(input.files ?? [])]);
    input.click();
  });
}

export async function bytesOf(file: File): Promise<Uint8Array> {
  checkFileSize(file.name, file.size);
  try {
    return new Uint8Array(await file.arrayBuffer());
  } catch {
    throw new Error(`Cannot read ${file.name}. If it is a folder, drop the files in it.`);
  }
}
