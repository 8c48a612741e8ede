import type { Mesh } from "../../data/mesh.ts";
import { type Channel, channelOf, onPoints } from "../common/channels.ts";
import { clampColor } from "../common/color.ts";
import { type Elements, elementsOf } from "../common/elements.ts";
import { type ExportOptions, exportable } from "../common/export-options.ts";
import { normalsOf } from "../common/normals.ts";
import { singleLine, TextWriter } from "../common/text-writer.ts";
import { OBJ_LABELS } from "./parse.ts";

/** A Wavefront OBJ file whose numbers read back exactly. Colours of faces and corners are averaged onto the points. */
export function writeOBJ(source: Mesh, { normals = true, up_axis = "z" }: ExportOptions = {}): Uint8Array {
  const mesh = exportable(source, up_axis);
  const [faces, curves, particles] = elementsOf(mesh);
  const out = new TextWriter();
  out.write("# Written by Meshloom\n");
  writeVertices(out, mesh.points.read(), onPoints([faces, curves, particles], "Cs")?.values);
  const uv = channelOf(faces, "uv");
  const normal = normals ? normalsOf(faces) : undefined;
  if (uv) writeChannel(out, "vt", uv);
  if (normal) writeChannel(out, "vn", normal);

  const current = new Map<string, string>();
  writeRuns(out, "f", faces, current, (c) => {
    const point = faces.points[c] + 1;
    if (normal) return ` ${point}/${uv ? uv.rows[c] + 1 : ""}/${normal.rows[c] + 1}`;
    return uv ? ` ${point}/${uv.rows[c] + 1}` : ` ${point}`;
  });
  writeRuns(out, "l", curves, current, (c) => ` ${curves.points[c] + 1}`, curves.closed);
  for (const point of particles.points) out.write(`p ${point + 1}\n`);
  return out.toBytes();
}

function writeVertices(out: TextWriter, p: Float64Array, colors: Float64Array | undefined): void {
  for (let i = 0; i < p.length; i += 3) {
    const color = colors ? ` ${clampColor(colors[i])} ${clampColor(colors[i + 1])} ${clampColor(colors[i + 2])}` : "";
    out.write(`v ${p[i]} ${p[i + 1]} ${p[i + 2]}${color}\n`);
  }
}

function writeChannel(out: TextWriter, keyword: string, { values, width }: Channel): void {
  for (let i = 0; i < values.length; i += width) {
    out.write(`${keyword} ${values[i]} ${values[i + 1]}${width === 3 ? ` ${values[i + 2]}` : ""}\n`);
  }
}

/** `current` holds the object, group and material in force, which carry over from faces to lines. */
function writeRuns(
  out: TextWriter,
  keyword: string,
  { first, counts, attributes }: Elements,
  current: Map<string, string>,
  reference: (corner: number) => string,
  closed?: Uint8Array,
): void {
  const labels = Object.entries(OBJ_LABELS).map(([statement, name]) => ({
    statement,
    names: attributes.lookup(name, "string"),
  }));
  for (let run = 0; run < first.length; run++) {
    for (const { statement, names } of labels) {
      const name = names ? names[run] : "";
      if (name === (current.get(statement) ?? "")) continue;
      current.set(statement, name);
      out.write(`${`${statement} ${singleLine(name)}`.trimEnd()}\n`);
    }
    out.write(keyword);
    for (let c = first[run], end = c + counts[run]; c < end; c++) out.write(reference(c));
    out.write(closed?.[run] ? `${reference(first[run])}\n` : "\n");
  }
}
