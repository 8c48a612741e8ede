import type { PyodideInterface } from "pyodide";
import { NodeError } from "../../pipeline/node-error.ts";
import { LocatedError } from "../../text/located-error.ts";
import type { ModuleMember, ScriptScope } from "../script-engine.ts";
import { bridge } from "./bridge.ts";
import { PYTHON_SOURCES } from "./sources.ts";

interface Failure {
  readonly message: string;
  readonly line?: number;
  /** The JavaScript error behind it, if there is one. */
  readonly cause?: unknown;
}

/** k3d/_runner.py, as JavaScript sees it. Failures come back as values, so no Python exception has to be freed. */
interface Runner {
  check(source: string, echo: boolean): Failure | undefined;
  run(source: string, echo: boolean, scope: object, lifetime: number | undefined): Failure | undefined;
  forget(lifetime: number): void;
  current_line(): number | undefined;
}

const PACKAGE_FOLDER = "/meshloom";

/** A started Pyodide with the `k3d` package installed. */
export class PythonRuntime {
  readonly #pyodide: PyodideInterface;
  readonly #runner: Runner;
  readonly #lifetimes = new WeakMap<object, number>();
  readonly #endedLifetimes = new FinalizationRegistry<number>((lifetime) => this.#runner.forget(lifetime));
  #lifetimeCount = 0;

  constructor(pyodide: PyodideInterface) {
    pyodide.FS.mkdirTree(`${PACKAGE_FOLDER}/k3d`);
    for (const [path, text] of Object.entries(PYTHON_SOURCES)) pyodide.FS.writeFile(`${PACKAGE_FOLDER}/${path}`, text);
    pyodide.registerJsModule("_meshloom", bridge);
    pyodide.runPython(`import sys; sys.dont_write_bytecode = True; sys.path.insert(0, "${PACKAGE_FOLDER}")`);
    this.#pyodide = pyodide;
    this.#runner = pyodide.pyimport("k3d._runner");
  }

  compile(source: string, echo = false): (scope: ScriptScope) => void {
    throwIfAny(this.#runner.check(source, echo));
    return (scope) => throwIfAny(this.#runner.run(source, echo, bridge.box(scope), this.#numberOf(scope.lifetime)));
  }

  currentLine(): number | undefined {
    return this.#runner.current_line();
  }

  membersOf(module: string): ModuleMember[] {
    return JSON.parse(this.#pyodide.pyimport("k3d._help").members(module));
  }

  #numberOf(lifetime: object | undefined): number | undefined {
    if (lifetime && !this.#lifetimes.has(lifetime)) {
      this.#lifetimes.set(lifetime, ++this.#lifetimeCount);
      this.#endedLifetimes.register(lifetime, this.#lifetimeCount);
    }
    return lifetime && this.#lifetimes.get(lifetime);
  }
}

function throwIfAny(failure: Failure | undefined): void {
  if (failure)
    throw failure.cause instanceof NodeError
      ? failure.cause
      : new LocatedError(failure.message, { line: failure.line });
}
