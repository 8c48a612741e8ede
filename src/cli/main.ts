#!/usr/bin/env node
import { readFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { decodeText } from "../text/decode.ts";
import { createNodeApplication } from "./node-application.ts";

const { values } = parseArgs({ strict: false, options: { script: { type: "string" } } });
const application = await createNodeApplication();
const source = decodeText(readFileSync(values.script === "-" ? 0 : String(values.script)));
await application.runner.runStandalone(source, { document: application.k3d.newDocument() }, { mayWait: true });
