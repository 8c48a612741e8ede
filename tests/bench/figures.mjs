export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

export const megabytes = (bytes) => `${Math.round(bytes / 1e6)} MB`;

/** In Markdown, as docs/performance.md holds it. */
export function printTable([head, ...rows]) {
  console.log(`\n${[head, head.map(() => "---"), ...rows].map((row) => `| ${row.join(" | ")} |`).join("\n")}`);
}
