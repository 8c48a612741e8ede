// glTF-Transform's reader and writer are synchronous, but are offered only through `async` methods that await nothing.
// Such a method has done all its work by the time it returns, and an extension's hook is handed the result on the way.
// Only its errors come too late, so the input is checked beforehand (schema.ts, accessors.ts), and a run that did not
// reach its end is never taken for a result.

import {
  BufferUtils,
  Document,
  Extension,
  Format,
  GLB_BUFFER,
  type GLTF,
  type JSONDocument,
  Logger,
  type ReaderContext,
  type TypedArray,
  WebIO,
  type WriterContext,
} from "@gltf-transform/core";
import { MeshoptDecoder } from "meshoptimizer/decoder";
import { messageOf } from "../../text/format.ts";

export const { ready } = MeshoptDecoder;
export const decodeDataUri = BufferUtils.createBufferFromDataURI;

const WITNESS = "MESHLOOM_witness";

export type BinaryLayout = Required<Pick<GLTF.IGLTF, "buffers" | "bufferViews" | "accessors">>;

/** The array of each accessor: taken out of its buffer, with its sparse values put in. */
export function decodeAccessors(layout: BinaryLayout, resources: JSONDocument["resources"]): TypedArray[] {
  // Accessors without data are filled last of all, in order, so this one has an array only if nothing went wrong.
  const accessors = [...layout.accessors, { componentType: 5121, type: "SCALAR", count: 1 } as const];
  const json = { ...layout, asset: { version: "2.0" }, accessors, extensionsUsed: [WITNESS] };
  const { read } = witness((io) => io.readJSON({ json, resources }));
  const arrays = read?.accessors.map((accessor) => accessor.getArray());
  if (!arrays?.pop()) throw new Error("glTF-Transform could not decode the data. It may be too large for the memory.");
  return arrays as TypedArray[];
}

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
  const { written } = witness((io, Witness) => {
    document.createExtension(Witness);
    return io.writeJSON(document, { format: Format.GLB });
  });
  if (!written) throw new Error("glTF-Transform could not write the mesh. It may be too large for the memory.");
  const { json, resources } = written.jsonDoc;
  return { json: { ...json, extensionsUsed: undefined }, binary: resources[GLB_BUFFER] };
}

function witness(run: (io: WebIO, Witness: new (document: Document) => Extension) => Promise<unknown>) {
  const seen: { read?: ReaderContext; written?: WriterContext } = {};
  class Witness extends Extension {
    static override readonly EXTENSION_NAME = WITNESS;
    override readonly extensionName = WITNESS;

    read(context: ReaderContext): this {
      seen.read = context;
      return this;
    }

    write(context: WriterContext): this {
      seen.written = context;
      return this;
    }
  }
  const io = new WebIO().setLogger(new Logger(Logger.Verbosity.SILENT)).registerExtensions([Witness]);
  // The caller has thrown by the time of a rejection.
  run(io, Witness).catch(() => {});
  return seen;
}
