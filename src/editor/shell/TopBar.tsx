import { useAtomValue } from "jotai";
import { Suspense } from "react";
import { MENUS } from "../commands/command.ts";
import icon from "../icon.svg";
import { documentNameAtom, renameDocument } from "../state/document.ts";
import { EditableText } from "../ui/EditableText.tsx";
import { afterFirstPicture } from "./after-first-picture.ts";

const MenuBar = afterFirstPicture(async () => (await import("./MenuBar.tsx")).MenuBar);

export function TopBar() {
  const name = useAtomValue(documentNameAtom);
  const titles = (
    <div className="menubar">
      {MENUS.map((menu) => (
        <span key={menu}>{menu}</span>
      ))}
    </div>
  );
  return (
    <header className="top-bar">
      <title>{`${name} – Meshloom`}</title>
      <h1>
        <img src={icon} alt="" /> Meshloom
      </h1>
      <Suspense fallback={titles}>
        <MenuBar />
      </Suspense>
      <EditableText label="Document name" className="document-name" value={name} onCommit={renameDocument} />
    </header>
  );
}
