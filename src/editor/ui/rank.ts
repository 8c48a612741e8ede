import { distance } from "fastest-levenshtein";
import type { PickerItem } from "./overlays.ts";

const squeeze = (text: string) => text.toLowerCase().replace(/[\s_-]+/g, "");
const wordsOf = (text: string) =>
  text
    .replace(/([a-z])([A-Z])/g, "$1 $2")
    .toLowerCase()
    .split(/\W+/);

/** The items that match, best first: by name, then by the names that other tools use, then by description. */
export function rank<T extends Omit<PickerItem, "run">>(items: readonly T[], query: string): T[] {
  if (!query.trim()) return [...items];
  const scored = items
    .map((item) => ({ item, score: scoreOf(item, query.trim().toLowerCase()) }))
    .filter(({ score }) => score > 0);
  return scored.sort((a, b) => b.score - a.score || a.item.label.length - b.item.label.length).map(({ item }) => item);
}

function scoreOf({ label, detail = "", tag = "", keywords = [] }: Omit<PickerItem, "run">, query: string): number {
  const [name, wanted, parts] = [squeeze(label), squeeze(query), query.split(/\s+/)];
  const aliases = keywords.map(squeeze);
  const hasAll = (text: string) => parts.every((part) => wordsOf(text).some((word) => word.startsWith(part)));
  const tests = [
    name === wanted,
    aliases[0] === wanted,
    wordsOf(label).includes(query),
    aliases.includes(wanted),
    name.startsWith(wanted),
    hasAll(label),
    name.includes(wanted),
    aliases.some((alias) => alias.startsWith(wanted)),
    hasAll(`${label} ${keywords.join(" ")} ${tag}`),
    hasAll(`${label} ${detail}`),
    wanted.length > 3 && [name, ...wordsOf(label)].some((word) => distance(word, wanted) <= wanted.length / 4),
  ];
  return tests.includes(true) ? tests.length - tests.indexOf(true) : 0;
}
