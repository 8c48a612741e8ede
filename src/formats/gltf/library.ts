// glTF-Transform's writer is synchronous, but is offered only through an `async` method that awaits nothing. That has
// done all its work by the time it returns, and an extension's hook is handed the result on the way. Only its errors
// come too late, so a run that did not reach its end is never taken for a result.

import {
  BufferUtils,
  Document,
  Extension,
  Format,
  GLB_BUFFER,
  type GLTF,
  Logger,
  WebIO,
  type WriterContext,
} from "@gltf-transform/core";
import { MeshoptDecoder } from "meshoptimizer/decoder";
import { messageOf } from "../../text/format.ts";

export const { ready } = MeshoptDecoder;
export const decodeDataUri = BufferUtils.createBufferFromDataURI;

const WITNESS = "MESHLOOM_witness";

/** The content of a meshopt buffer view. Called directly, the decoder can report its errors at once. */
export function decompress(
  data: Uint8Array,
  { count, byteStride, mode, filter }: { count: number; byteStride: number; mode: string; filter: string },
): Uint8Array {
  const result = new Uint8Array(count * byteStride);
  try {
    MeshoptDecoder.decodeGltfBuffer(result, count, byteStride, data, mode, filter);
  } catch (error) {
    throw new Error(`The meshopt data is damaged (${messageOf(error)}). Export the file again.`, { cause: error });
  }
  return result;
}

/** The JSON of a document, and its one buffer if that holds anything. */
export function serialize(build: (document: Document) => void): { json: GLTF.IGLTF; binary?: Uint8Array } {
  const document = new Document();
  build(document);
  const written = writeAtOnce(document);
  if (!written) throw new Error("glTF-Transform could not write the mesh. It may be too large for the memory.");
  const { json, resources } = written.jsonDoc;
  return { json: { ...json, extensionsUsed: undefined }, binary: resources[GLB_BUFFER] };
}

function writeAtOnce(document: Document): WriterContext | undefined {
  let written: WriterContext | undefined;
  class Witness extends Extension {
    static override readonly EXTENSION_NAME = WITNESS;
    override readonly extensionName = WITNESS;

    read(): this {
      return this;
    }

    write(context: WriterContext): this {
      written = context;
      return this;
    }
  }
  document.createExtension(Witness);
  const io = new WebIO().setLogger(new Logger(Logger.Verbosity.SILENT)).registerExtensions([Witness]);
  // The caller has thrown by the time of a rejection.
  io.writeJSON(document, { format: Format.GLB }).catch(() => {});
  return written;
}
