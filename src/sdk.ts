// The entry for plugin authors, `meshloom/sdk`. The built-in nodes import nothing else.

export type { ArrayData, ArrayOfType, ArrayType } from "./data/array-types.ts";
export { freshArray } from "./data/fresh-arrays.ts";
export { Kernel } from "./data/kernel.ts";
export { checkSize } from "./data/limits.ts";
export { Mesh } from "./data/mesh.ts";
export { NamedArrays } from "./data/named-arrays.ts";
export { NamedTables } from "./data/named-tables.ts";
export { PipelineData } from "./data/pipeline-data.ts";
export type { PlainMesh } from "./data/plain-mesh.ts";
export { Primitive } from "./data/primitive.ts";
export { Table } from "./data/table.ts";
export * from "./formats/index.ts";
export * from "./geometry/index.ts";
export type { Move } from "./numeric/moves.ts";
export { defineDeformer } from "./plugins/deformer.ts";
export type { ComponentProps, EditorApi, EditorComponent } from "./plugins/editor-plugin.ts";
export { expression } from "./plugins/expression-property.ts";
export {
  defineApplicationPlugin,
  defineModule,
  definePreset,
  type Factory,
  type PluginModule,
} from "./plugins/factory.ts";
export { defineMeshReader, defineMeshWriter } from "./plugins/mesh-files.ts";
export { defineMeshModifier, defineMeshSource, structureKey } from "./plugins/mesh-nodes.ts";
export { defineNode, type NodeContext, type NodeDefinition, type Script } from "./plugins/node-definition.ts";
export * from "./plugins/properties.ts";
export type { Camera, Scene } from "./plugins/scene.ts";
export type { ActionContext, ActionPlugin } from "./scripting/application.ts";
export type { ScriptEngine, ScriptScope } from "./scripting/script-engine.ts";
export { script } from "./scripting/script-property.ts";
export { defineValueScript } from "./scripting/value-script.ts";
export { LocatedError, locateIn } from "./text/located-error.ts";
