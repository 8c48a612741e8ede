import type { Document, GLTF, Mesh as GltfMesh, Material, Primitive, TypedArray } from "@gltf-transform/core";
import type { Mesh } from "../../data/mesh.ts";
import { pickRows } from "../../geometry/row-map.ts";
import { triangulate } from "../../geometry/triangulate.ts";
import { IndexList } from "../../numeric/lists.ts";
import { type Channel, channelOf } from "../common/channels.ts";
import { toLinear } from "../common/color.ts";
import { type Elements, elementsOf } from "../common/elements.ts";
import { checkSinglePrecision, type ExportOptions, exportable } from "../common/export-options.ts";
import { normalsOf } from "../common/normals.ts";
import { segmentsOf } from "../common/segments.ts";
import { packBinary, packText } from "./container.ts";
import { serialize } from "./library.ts";
import { MODES } from "./part.ts";
import { splitVertices } from "./vertices.ts";

/** What becomes one glTF primitive. */
interface Batch {
  object: string;
  material: string;
  mode: GLTF.MeshPrimitiveMode;
  elements: Elements;
  corners: Uint32Array;
  channels: { NORMAL?: Channel; TEXCOORD_0?: Channel; COLOR_0?: Channel };
}

export function writeGLTF(source: Mesh, options: ExportOptions & { file?: string }): Uint8Array {
  const { normals = true, up_axis = "y", file = "" } = options;
  const mesh = exportable(source, up_axis);
  const { json, binary } = serialize((document) => fill(document, batchesOf(mesh, normals)));
  return /\.gltf$/i.test(file) ? packText(json, binary) : packBinary(json, binary);
}

function batchesOf(mesh: Mesh, withNormals: boolean): Batch[] {
  const [faces, curves, particles] = elementsOf(mesh);
  const common = (elements: Elements, mode: Batch["mode"]) => {
    // Viewers light lines that have normals, and a curve's would be made up.
    const NORMAL = withNormals && mode !== MODES.lines ? normalsOf(elements) : undefined;
    const channels = { NORMAL, TEXCOORD_0: channelOf(elements, "uv"), COLOR_0: channelOf(elements, "Cs") };
    return { object: "", material: "", mode, elements, channels };
  };
  const surface = common(faces, MODES.triangles);
  const batches = [
    ...trianglesByName(faces).map((group) => ({ ...surface, ...group })),
    { ...common(curves, MODES.lines), corners: segmentsOf(curves) },
    { ...common(particles, MODES.points), corners: particles.first },
  ];
  return batches.filter(({ corners }) => corners.length > 0);
}

function trianglesByName(faces: Elements): Pick<Batch, "object" | "material" | "corners">[] {
  const triangles = triangulate(faces, faces.mesh.points.read());
  const [objects, materials] = ["object", "material"].map((name) => faces.attributes.lookup(name, "string"));
  if (!objects && !materials) return [{ object: "", material: "", corners: triangles }];
  const groups = new Map<string, Map<string, IndexList>>();
  for (let f = 0, t = 0; f < faces.first.length; f++) {
    const [object, material] = [objects?.[f] ?? "", materials?.[f] ?? ""];
    const ofObject = groups.get(object) ?? new Map<string, IndexList>();
    const list = ofObject.get(material) ?? new IndexList();
    if (list.length === 0) groups.set(object, ofObject.set(material, list));
    for (const end = t + 3 * (faces.counts[f] - 2); t < end; t++) list.push(triangles[t]);
  }
  return [...groups].flatMap(([object, ofObject]) =>
    Array.from(ofObject, ([material, list]) => ({ object, material, corners: list.toArray() })),
  );
}

function fill(document: Document, batches: Batch[]): void {
  const scene = document.createScene();
  document.getRoot().setDefaultScene(scene).getAsset().generator = "Meshloom";
  // A scene may not be empty, nor may a buffer.
  if (batches.length === 0) scene.addChild(document.createNode());
  else document.createBuffer();
  const meshes = new Map<string, GltfMesh>();
  const materials = new Map<string, Material>();
  for (const batch of batches) {
    const { object, material: name } = batch;
    const mesh = meshes.get(object) ?? document.createMesh(object);
    if (!meshes.has(object)) scene.addChild(document.createNode(object).setMesh(mesh));
    // Without a material, viewers show bare metal, and nothing at all from behind.
    const material =
      materials.get(name) ??
      document.createMaterial(name).setMetallicFactor(0).setRoughnessFactor(0.6).setDoubleSided(true);
    meshes.set(object, mesh.addPrimitive(primitiveOf(document, batch).setMaterial(material)));
    materials.set(name, material);
  }
}

function primitiveOf(document: Document, { mode, elements, corners, channels }: Batch): Primitive {
  const [buffer] = document.getRoot().listBuffers();
  const accessor = (type: GLTF.AccessorType, array: TypedArray) =>
    document.createAccessor("", buffer).setType(type).setArray(array);
  const POSITION = { values: elements.mesh.points.read(), rows: elements.points, width: 3 };
  const present = Object.entries({ POSITION, ...channels }).filter(([, channel]) => channel);
  const { vertices, indices } = splitVertices(
    corners,
    elements.points,
    present.map(([, channel]) => channel),
  );
  const primitive = document.createPrimitive().setMode(mode);
  for (const [semantic, { values, rows, width }] of present) {
    let picked = pickRows(
      width === 2 ? "vector2" : "vector3",
      values,
      vertices.map((corner) => rows[corner]),
    );
    if (semantic === "COLOR_0") picked = picked.map(toLinear);
    if (semantic === "TEXCOORD_0") picked = picked.map((value, i) => (i & 1 ? 1 - value : value));
    checkSinglePrecision(picked, "glTF");
    primitive.setAttribute(semantic, accessor(width === 2 ? "VEC2" : "VEC3", new Float32Array(picked)));
  }
  // The largest value of an index type is reserved.
  return primitive.setIndices(accessor("SCALAR", vertices.length <= 0xffff ? new Uint16Array(indices) : indices));
}
