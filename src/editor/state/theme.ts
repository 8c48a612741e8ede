import { get, preference, sub } from "./atoms.ts";

export const themeAtom = preference<"dark" | "light">("theme", "dark");

function apply(): void {
  document.documentElement.dataset.theme = get(themeAtom);
}

apply();
sub(themeAtom, apply);

/** The current value of a design token, for what is not styled by CSS: canvases, WebGL and Monaco. */
export function token(name: string): string {
  const value = getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();
  // The CSS minifier shortens colours, which Monaco does not read.
  return value.replace(/^#(\w)(\w)(\w)$/, "#$1$1$2$2$3$3");
}
