import { isSameKey } from "../data/derived.ts";
import { EMBEDDED_PREFIX } from "../document/records.ts";
import type { DocumentStore } from "../document/store.ts";
import type { DeformerContext } from "../plugins/deformer.ts";
import type { Script } from "../plugins/node-definition.ts";
import { sameValue } from "../plugins/property-types.ts";
import type { Scene } from "../plugins/scene.ts";
import type { Entry, Memo } from "./entry.ts";
import type { Host } from "./host.ts";
import type { Profiler, Run } from "./profiler.ts";

/** What nodes need from the layer above the pipeline. */
export interface ScriptServices {
  runScript<V extends object>(script: Script, variables: V, context: RunContext): V;
  scene(): Scene;
  profileRecords(): Map<object, Record<string, number>>;
}

export interface Surroundings {
  readonly store: DocumentStore;
  readonly host: Host;
  readonly profiler: Profiler;
  readonly services: ScriptServices;
}

/** The context of one run of a node or, with no `run`, of one of its actions. */
export class RunContext implements DeformerContext {
  readonly nodeId: string;
  readonly run: Run | undefined;
  readonly #entry: Entry;
  readonly #around: Surroundings;

  constructor(around: Surroundings, entry: Entry, run?: Run) {
    this.nodeId = entry.id;
    this.run = run;
    this.#entry = entry;
    this.#around = around;
  }

  get feedsOnlyDeformers(): boolean {
    const { store } = this.#around;
    const readers = store.wiresFrom(this.nodeId).map(({ node }) => store.existingNode(node));
    return (
      readers.length > 0 &&
      readers.every(({ type, bypassed }) => !bypassed && store.registry.nodeDefinition(type)?.keepsNoInput)
    );
  }

  task<T>(name: string, work: () => T): T {
    return this.#around.profiler.charge(this.run, name, work);
  }

  beginTask(name: string): () => void {
    return this.#around.profiler.begin(this.run, name);
  }

  reuse<V extends object, T>(task: string, key: readonly unknown[], values: V, make: (values: V) => T): T {
    const { memos } = this.#entry;
    const last = memos.get(task);
    if (last && isCurrent(last, key, values)) return last.result as T;
    memos.delete(task);
    const reads: Memo["reads"] = new Map();
    const tracked = new Proxy(values, {
      get: (target, name) => reads.set(name, Reflect.get(target, name)).get(name),
    });
    const result = this.task(task, () => make(tracked));
    memos.set(task, { key, reads, result });
    return result;
  }

  note(text: string): void {
    this.#entry.note = text;
  }

  log(text: string): void {
    this.#around.host.log("log", text, this.nodeId);
  }

  warn(text: string): void {
    this.#around.host.log("warn", text, this.nodeId);
  }

  readFile(name: string): Uint8Array {
    if (!name.startsWith(EMBEDDED_PREFIX)) return this.#around.host.readFile(name);
    const file = this.#around.store.file(name);
    if (!file)
      throw new Error(`The document does not carry ${name.slice(EMBEDDED_PREFIX.length)}. Choose the file again.`);
    return file.bytes;
  }

  writeFile(name: string, bytes: Uint8Array): void {
    if (this.run)
      throw new Error("A node cannot write a file while it is evaluated. Write it from one of its actions.");
    this.#around.host.writeFile(name, bytes);
  }

  runScript<V extends object>(script: Script, variables: V): V {
    return this.#around.services.runScript(script, variables, this);
  }

  scene(): Scene {
    return this.#around.services.scene();
  }

  profileRecords(): Map<object, Record<string, number>> {
    return this.#around.services.profileRecords();
  }
}

function isCurrent(memo: Memo, key: readonly unknown[], values: object): boolean {
  if (!isSameKey(memo.key, key)) return false;
  return [...memo.reads].every(([name, value]) => sameValue(value, Reflect.get(values, name)));
}
