import "../../src/editor/styles/index.css";
import type { Preview } from "@storybook/react-vite";
import { set } from "../../src/editor/state/atoms.ts";
import { themeAtom } from "../../src/editor/state/theme.ts";

export default {
  globalTypes: { theme: { toolbar: { title: "Theme", items: ["dark", "light"] } } },
  initialGlobals: { theme: "dark" },
  beforeEach: ({ globals }) => set(themeAtom, globals.theme),
} satisfies Preview;
