/** JSON laid out for diffs: a field a line, but a list of numbers or a wire on one line. */
export function layOutJson(value: unknown): string {
  return `${layOut(value, "")}\n`;
}

function layOut(value: unknown, indent: string): string {
  if (typeof value !== "object" || value === null) return JSON.stringify(value);
  const inner = `${indent}  `;
  if (Array.isArray(value)) {
    if (value.every((item) => typeof item === "number"))
      return `[${value.map((item) => JSON.stringify(item)).join(", ")}]`;
    return `[\n${value.map((item) => inner + layOut(item, inner)).join(",\n")}\n${indent}]`;
  }
  const entries = Object.entries(value).filter(([, item]) => item !== undefined);
  const fields = entries.map(([key, item]) => `${JSON.stringify(key)}: ${layOut(item, inner)}`);
  if (fields.length === 0) return "{}";
  if (entries.map(([key]) => key).join() === "node,property") return `{ ${fields.join(", ")} }`;
  return `{\n${fields.map((field) => inner + field).join(",\n")}\n${indent}}`;
}
