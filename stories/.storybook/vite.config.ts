import { forBrowsers } from "../../vite.config.ts";

export default forBrowsers;
