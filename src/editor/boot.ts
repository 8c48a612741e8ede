// Starts what can go on while the editor's code is fetched and parsed, so it imports next to nothing.
import "./styles/index.css";
import { startWorkerEarly } from "./engine/connection.ts";
import { isDrawnInSoftware } from "./viewport/software.ts";

import("./main.tsx");
// If this fails, the viewport says so when it asks in its turn.
import("./viewport/stage.ts").catch(() => {});
startWorkerEarly();
isDrawnInSoftware();
