import type { TypedArray } from "@gltf-transform/core";
import { describe, formatBytes, plural } from "../../text/format.ts";
import { checkContentSize } from "../common/content-size.ts";
import { relativePathOf } from "./container.ts";
import { gltfLibrary } from "./kernel.ts";
import type { BinaryLayout } from "./library.ts";
import { ACCESSOR_WIDTHS, COMPONENT_SIZES, type Gltf, itemOf } from "./schema.ts";

/** The most that meshopt can shrink its data by, with room to spare. */
const MESHOPT_RATIO = 2048;
const FILTER_STRIDES = { OCTAHEDRAL: [4, 8], QUATERNION: [8], COLOR: [4, 8], NONE: undefined, EXPONENTIAL: undefined };
const FULL_SCALE = { 5120: 127, 5121: 255, 5122: 32767, 5123: 65535, 5125: 1, 5126: 1 };

type Accessor = Gltf["accessors"][number];

/** Decodes the accessors of a file on demand, each after checking that its data is really there. */
export class AccessorReader {
  readonly #gltf: Gltf;
  readonly #binary: Uint8Array | undefined;
  readonly #readBeside: (path: string) => Uint8Array;
  readonly #buffers = new Map<number, Uint8Array>();
  readonly #views = new Map<number, Uint8Array>();
  readonly #arrays = new Map<number, TypedArray>();

  constructor(gltf: Gltf, binary: Uint8Array | undefined, readBeside: (path: string) => Uint8Array) {
    this.#gltf = gltf;
    this.#binary = binary;
    this.#readBeside = readBeside;
  }

  /** The first `width` numbers of the given rows (or of all), with normalised integers scaled. */
  numbers(index: number, width: number, rows?: Uint32Array): Float64Array {
    const { type, componentType, normalized, count } = itemOf(this.#gltf, "accessors", index);
    const stride = ACCESSOR_WIDTHS[type];
    if (stride < width) throw new Error(`The accessor ${index} is ${type}, where ${width} numbers a row are needed.`);
    const array = this.#array(index);
    const scale = normalized ? FULL_SCALE[componentType] : 1;
    const values = new Float64Array(width * (rows?.length ?? count));
    for (let i = 0, at = 0; at < values.length; i++) {
      const row = rows ? rows[i] : i;
      if (row >= count) throw new Error(`The accessor ${index} has ${plural(count, "row")}, but row ${row} is used.`);
      for (let k = 0; k < width; k++) {
        const value = array[row * stride + k];
        values[at++] = scale === 1 ? value : Math.max(-1, value / scale);
      }
    }
    return values;
  }

  indices(index: number): Uint32Array {
    const { type, componentType } = itemOf(this.#gltf, "accessors", index);
    if (type !== "SCALAR" || componentType === 5126) throw new Error(`The accessor ${index} does not hold indices.`);
    return new Uint32Array(this.#array(index));
  }

  /** The number of rows, once it is known that the file holds them. */
  count(index: number): number {
    this.#array(index);
    return this.#gltf.accessors[index].count;
  }

  #array(index: number): TypedArray {
    const array = this.#arrays.get(index) ?? this.#decode(index);
    this.#arrays.set(index, array);
    return array;
  }

  #decode(index: number): TypedArray {
    const accessor = itemOf(this.#gltf, "accessors", index);
    const layout: BinaryLayout = { buffers: [], bufferViews: [], accessors: [] };
    const resources: Record<string, Uint8Array<ArrayBuffer>> = {};
    const add = (part: Partial<Accessor> & { bufferView: number }) => {
      const { bufferView, byteOffset, count, type, componentType } = { ...accessor, ...part };
      const size = ACCESSOR_WIDTHS[type] * COMPONENT_SIZES[componentType];
      const byteStride = itemOf(this.#gltf, "bufferViews", bufferView).byteStride || size;
      const data = this.#view(bufferView);
      if (byteStride < size) throw new Error(`The rows of accessor ${index} overlap: its byteStride is too small.`);
      checkRange(`accessor ${index}`, byteOffset + (count - 1) * byteStride + size, `buffer view ${bufferView}`, data);
      const buffer = layout.buffers.push({ uri: `${layout.buffers.length}`, byteLength: data.length }) - 1;
      resources[buffer] = data as Uint8Array<ArrayBuffer>;
      return layout.bufferViews.push({ buffer, byteLength: data.length, byteStride }) - 1;
    };
    const { bufferView, sparse, count } = accessor;
    if (bufferView === undefined) this.#checkUnbacked(index, count);
    if (sparse && sparse.count > count) throw new Error(`The accessor ${index} has more sparse values than rows.`);
    layout.accessors.push({
      ...accessor,
      bufferView: bufferView === undefined ? undefined : add({ bufferView }),
      sparse: sparse && {
        count: sparse.count,
        indices: { ...sparse.indices, bufferView: add({ ...sparse.indices, count: sparse.count, type: "SCALAR" }) },
        values: { ...sparse.values, bufferView: add({ ...sparse.values, count: sparse.count }) },
      },
    });
    checkContentSize(accessor.type === "SCALAR" ? { corners: count } : { points: count });
    return gltfLibrary.get().decodeAccessors(layout, resources)[0];
  }

  /** An accessor of zeros takes no room in the file, so only the data read so far can bound its size. */
  #checkUnbacked(index: number, count: number): void {
    let most = 1 << 16;
    for (const array of this.#arrays.values()) most = Math.max(most, array.length);
    if (count > most)
      throw new Error(`The accessor ${index} claims ${plural(count, "row")}, but has no data for them.`);
  }

  #view(index: number): Uint8Array {
    const known = this.#views.get(index);
    if (known) return known;
    const view = itemOf(this.#gltf, "bufferViews", index);
    const packed = view.extensions?.EXT_meshopt_compression ?? view.extensions?.KHR_meshopt_compression;
    const { buffer, byteOffset, byteLength } = packed ?? view;
    const whole = this.#buffer(buffer);
    checkRange(`buffer view ${index}`, byteOffset + byteLength, `buffer ${buffer}`, whole);
    let data = whole.subarray(byteOffset, byteOffset + byteLength);
    if (packed) {
      const { count, byteStride, mode, filter } = packed;
      const fitsMode = mode === "ATTRIBUTES" ? byteStride % 4 === 0 : [2, 4].includes(byteStride) && filter === "NONE";
      const fitsFilter = FILTER_STRIDES[filter]?.includes(byteStride) ?? true;
      if (
        !fitsMode ||
        !fitsFilter ||
        (mode === "TRIANGLES" && count % 3) ||
        count * byteStride > MESHOPT_RATIO * byteLength
      ) {
        throw new Error(`The count and stride of buffer view ${index} do not fit its meshopt data.`);
      }
      checkContentSize(mode === "ATTRIBUTES" ? { points: count } : { corners: count });
      data = gltfLibrary.get().decompress(data, packed);
    }
    this.#views.set(index, data);
    return data;
  }

  #buffer(index: number): Uint8Array {
    const known = this.#buffers.get(index);
    if (known) return known;
    const { uri } = itemOf(this.#gltf, "buffers", index);
    const data = uri ? this.#load(uri) : this.#binary;
    if (!data) throw new Error(`The buffer ${index} has no uri, and the file has no binary chunk.`);
    this.#buffers.set(index, data);
    return data;
  }

  #load(uri: string): Uint8Array {
    if (uri.startsWith("data:")) {
      const comma = uri.indexOf(",");
      const isBase64 = uri.slice(0, comma + 1).endsWith(";base64,") && !/[^\w+/=\s-]/.test(uri.slice(comma + 1));
      if (!isBase64) throw new Error(`The data URI ${describe(uri)} is not valid Base64.`);
      return gltfLibrary.get().decodeDataUri(uri);
    }
    const path = relativePathOf(uri);
    if (path) return this.#readBeside(path.replace(/^\.\//, ""));
    throw new Error(`The buffer ${describe(uri)} is not a relative path. Put it beside the file, or export a .glb.`);
  }
}

function checkRange(claimant: string, end: number, holder: string, data: Uint8Array): void {
  if (end <= data.length) return;
  const held = `${holder} ends at offset ${data.length}`;
  throw new Error(`The ${claimant} needs ${formatBytes(end)}, but ${held}. The data is cut short or damaged.`);
}
