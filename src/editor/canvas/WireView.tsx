import { BaseEdge, type EdgeProps, getBezierPath } from "@xyflow/react";
import { atom, useAtomValue } from "jotai";
import { memo, useMemo } from "react";
import { own } from "../../document/records.ts";
import { costliestWiresAtom } from "../profiler/heat.ts";
import { currentStore } from "../state/document.ts";
import { hoverProps } from "../ui/overlays.ts";
import type { WireEdge } from "./flow-model.ts";
import { spliceTargetAtom } from "./node-gestures.ts";
import { PortCard } from "./PortHandle.tsx";

export const WireView = memo(function WireView(props: EdgeProps<WireEdge>) {
  const { id, data } = props;
  const emphasisAtom = useMemo(
    () =>
      atom((read) =>
        read(spliceTargetAtom)?.id === id ? "target" : read(costliestWiresAtom).has(id) ? "costliest" : undefined,
      ),
    [id],
  );
  const emphasis = useAtomValue(emphasisAtom);
  const [path] = getBezierPath(props);
  const card = () => {
    const source = data && own(currentStore().node(data.wire.input.node)?.wires ?? {}, data.wire.input.property);
    return source && <PortCard port={source} type={data.wire.type} />;
  };
  return (
    <g className="wire" data-type={data?.wire.type} data-emphasis={emphasis} {...hoverProps(card)}>
      {emphasis && <path className="wire-glow" d={path} />}
      <BaseEdge path={path} interactionWidth={14} />
    </g>
  );
});
