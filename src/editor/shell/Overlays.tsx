import { useAtom, useAtomValue } from "jotai";
import { X } from "lucide-react";
import { Suspense } from "react";
import { componentsOf, labelOf } from "../plugins/components.ts";
import { PluginView } from "../plugins/PluginView.tsx";
import { dismiss, noticesAtom } from "../state/notices.ts";
import { IconButton } from "../ui/IconButton.tsx";
import { Modal } from "../ui/Modal.tsx";
import { dialogAtom } from "../ui/overlays.ts";
import { afterFirstPicture } from "./after-first-picture.ts";

const OpenPicker = afterFirstPicture(async () => (await import("../ui/Picker.tsx")).OpenPicker);
const HoverCard = afterFirstPicture(async () => (await import("../ui/HoverCard.tsx")).HoverCard);

/** All that floats above the panels. */
export function Overlays() {
  return (
    <>
      <Suspense>
        <OpenPicker />
        <HoverCard />
      </Suspense>
      <Dialog />
      <Notices />
    </>
  );
}

function Dialog() {
  const [name, setName] = useAtom(dialogAtom);
  const factory = componentsOf("dialog").find((dialog) => dialog.name === name);
  const close = () => setName(undefined);
  if (!factory) return null;
  return (
    <Modal key={name} label={labelOf(factory)} className="dialog" onClose={close}>
      <header>
        <h2>{labelOf(factory)}</h2>
        <IconButton icon={X} label="Close" onClick={close} />
      </header>
      <div className="dialog-body">
        <PluginView factory={factory} close={close} />
      </div>
    </Modal>
  );
}

function Notices() {
  const notices = useAtomValue(noticesAtom);
  if (notices.length === 0) return null;
  return (
    // Shown as a popover, and anew for each notice, so that it lies above an open dialog too.
    <div
      key={notices.at(-1)?.id}
      className="notices"
      popover="manual"
      ref={(element) => void element?.togglePopover(true)}
    >
      {notices.map(({ id, kind, text }) => (
        <div key={id} className="notice" role="alert" data-kind={kind}>
          <p>{text}</p>
          <IconButton icon={X} label="Dismiss" onClick={() => dismiss(id)} />
        </div>
      ))}
    </div>
  );
}
