import { formatKeys, MENUS } from "../commands/command.ts";
import { Facts } from "../ui/Facts.tsx";
import { menus } from "./menus.ts";

const POINTER: Record<string, [string, string][]> = {
  "Pointer on the graph": [
    ["Pan", "Right or middle drag"],
    ["Zoom", "Wheel"],
    ["Add a node", "Double-click"],
    ["Add a wired node", "Drop a wire on the canvas"],
    ["Reroute a wire", "Double-click it"],
    ["Scrub a number", "Drag; Shift is fine, Ctrl coarse"],
  ],
  "Pointer in the viewport": [
    ["Orbit", "Drag; with a tool, Alt+drag"],
    ["Pan", "Right drag"],
    ["Add to a pick, or take away", "Shift, Ctrl"],
  ],
};

export function ShortcutsDialog() {
  const byMenu = MENUS.map((menu) => {
    const rows = menus[menu]()
      .flat()
      .flatMap(({ label, keys }): [string, string][] =>
        keys ? [[label.split(":")[0], keys.map(formatKeys).join(" or ")]] : [],
      );
    return [menu, rows] as const;
  });
  return (
    <>
      <p className="quiet">Keys go to the graph or the viewport, whichever is under the pointer.</p>
      <div className="shortcuts">
        {[...Object.entries(POINTER), ...byMenu].map(([title, rows]) => (
          <section key={title}>
            <h3>{title}</h3>
            <Facts rows={rows} />
          </section>
        ))}
      </div>
    </>
  );
}
