import type { Kernel } from "../data/kernel.ts";
import type { NodeDefinition } from "./node-definition.ts";

/** What every plugin tells about itself before it is used. */
export interface FactoryInfo {
  /** A uuid that no other plugin has. */
  readonly id: string;
  readonly name: string;
  /** One line, shown in search and tooltips. */
  readonly description: string;
  /** One category, or several with the main one first. */
  readonly category: string | readonly string[];
  /** Other words that search should find it by. */
  readonly keywords?: readonly string[];
  readonly status?: "stable" | "experimental";
  /** Namespaced facts such as `k3d:mime-types`. Keys that Meshloom does not know are kept. */
  readonly metadata?: Readonly<Record<string, string>>;
  /** What must be loaded before the plugin runs. */
  readonly requires?: readonly Kernel[];
}

/** A plugin that belongs to no document: a script engine, an action, a panel. */
export interface ApplicationFactory<T extends object = object> extends FactoryInfo {
  readonly kind: "application";
  /** Makes an instance. Its `dispose` method, if it has one, is called when it is no longer needed. */
  create(): T;
}

/** Appears as a node type of its own, and creates a node of `type` that holds `values`. */
export interface PresetFactory extends FactoryInfo {
  readonly kind: "preset";
  readonly type: string;
  readonly values: Readonly<Record<string, unknown>>;
}

export type Factory = NodeDefinition | ApplicationFactory | PresetFactory;

/** The default export of a plugin module. */
export interface PluginModule {
  readonly name: string;
  /** Who made it, which version it is, what it is for. */
  readonly about?: string;
  readonly factories: readonly Factory[];
}

export function defineModule(module: PluginModule): PluginModule {
  return module;
}

export function defineApplicationPlugin<T extends object>(
  declaration: FactoryInfo & { create(): T },
): ApplicationFactory<T> {
  return { ...declaration, kind: "application" };
}

export function definePreset(declaration: Omit<PresetFactory, "kind">): PresetFactory {
  return { ...declaration, kind: "preset" };
}

export function categoriesOf({ category }: Pick<FactoryInfo, "category">): readonly string[] {
  return typeof category === "string" ? [category] : category;
}
