const files = import.meta.glob<string>("./k3d/*.py", { eager: true, import: "default", query: "?raw" });

/** The text of the Python `k3d` package, by path. */
export const PYTHON_SOURCES = Object.fromEntries(Object.entries(files).map(([path, text]) => [path.slice(2), text]));
