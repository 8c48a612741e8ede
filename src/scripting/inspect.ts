const MOST_ITEMS = 100;
const DEEPEST = 4;

/** What `console.log` prints for its arguments. Numbers and strings print as they are; long lists are cut short. */
export function inspectAll(items: readonly unknown[]): string {
  return items.map((item) => (typeof item === "string" ? item : inspect(item, 0))).join(" ");
}

function inspect(value: unknown, depth: number): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "function") return `[function ${value.name}]`;
  if (typeof value !== "object" || value === null) return String(value);
  if (depth > DEEPEST) return "…";
  const inner = (item: unknown) => inspect(item, depth + 1);
  if (Array.isArray(value)) return list("[", value, inner, "]");
  const kind = value.constructor?.name ?? "Object";
  if (ArrayBuffer.isView(value)) return list(`${kind} [`, value as Float64Array, inner, "]");
  if (value instanceof Map) return list("Map {", [...value], ([key, item]) => `${inner(key)} => ${inner(item)}`, "}");
  if (value instanceof Set) return list("Set {", [...value], inner, "}");
  if (typeof value.toString === "function" && value.toString !== Object.prototype.toString) return value.toString();
  return list(
    kind === "Object" ? "{" : `${kind} {`,
    Object.entries(value),
    ([key, item]) => `${key}: ${inner(item)}`,
    "}",
  );
}

function list<T>(open: string, items: ArrayLike<T>, show: (item: T) => string, close: string): string {
  const shown = Array.from({ length: Math.min(items.length, MOST_ITEMS) }, (_, i) => show(items[i]));
  if (items.length > MOST_ITEMS) shown.push(`… ${items.length - MOST_ITEMS} more`);
  return shown.length ? `${open} ${shown.join(", ")} ${close}` : open + close;
}
