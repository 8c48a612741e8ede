import type { StorybookConfig } from "@storybook/react-vite";

export default {
  stories: ["../*.stories.tsx"],
  framework: {
    name: "@storybook/react-vite",
    options: { builder: { viteConfigPath: "stories/.storybook/vite.config.ts" } },
  },
  core: { disableTelemetry: true },
  typescript: { reactDocgen: false },
} satisfies StorybookConfig;
