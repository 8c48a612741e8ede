import { Suspense, useEffect, useMemo, useRef } from "react";
import type { ComponentProps, EditorComponent } from "../../plugins/editor-plugin.ts";
import { Boundary } from "../ui/Boundary.tsx";
import { type ComponentFactory, labelOf } from "./components.ts";
import { editorApi } from "./editor-api.ts";

type Props = Omit<ComponentProps, "editor"> & { factory: ComponentFactory };

/** Shows a panel, a page, a control, a tool or a dialog. If it throws, it takes only itself down. */
export function PluginView(props: Props) {
  return (
    <Boundary key={props.factory.id} name={labelOf(props.factory)}>
      <Suspense fallback={<p className="empty">Loading…</p>}>
        <Instance {...props} />
      </Suspense>
    </Boundary>
  );
}

function Instance({ factory, ...props }: Props) {
  const instance = useMemo(() => factory.create(), [factory]);
  return "View" in instance ? (
    <instance.View editor={editorApi} {...props} />
  ) : (
    <Mounted component={instance} {...props} />
  );
}

function Mounted({ component, node, property, close }: Omit<Props, "factory"> & { component: EditorComponent }) {
  const host = useRef<HTMLDivElement>(null);
  // biome-ignore lint/correctness/useExhaustiveDependencies: the props are new objects each time; their contents count.
  useEffect(() => {
    const element = host.current;
    if (element) component.mount(element, { editor: editorApi, node, property, close });
    return () => {
      component.dispose?.();
      element?.replaceChildren();
    };
  }, [component, node?.id, node?.name, property?.name, property?.value]);
  return <div ref={host} className="plugin-host nodrag nokey" />;
}
