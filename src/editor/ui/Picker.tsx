import { Command } from "cmdk";
import { useAtom } from "jotai";
import { useState } from "react";
import { flushSync } from "react-dom";
import { reportingErrors } from "../state/notices.ts";
import { Modal } from "./Modal.tsx";
import type { PickerItem, PickerRequest } from "./overlays.ts";
import { pickerAtom } from "./overlays.ts";
import { rank } from "./rank.ts";

const SIZE = { width: 420, height: 400 };
const MOST_SHOWN = 200;

/** The picker that has been asked for, if any. */
export function OpenPicker() {
  const [request, setRequest] = useAtom(pickerAtom);
  return request && <Picker key={request.title} request={request} onClose={() => setRequest(undefined)} />;
}

function Picker({ request: { title, items, at }, onClose }: { request: PickerRequest; onClose(): void }) {
  const [query, setQuery] = useState("");
  const shown = rank(items, query).slice(0, MOST_SHOWN);
  const place = (wanted: number, size: number, room: number) => Math.max(8, Math.min(wanted, room - size - 8));
  const style = at && {
    margin: 0,
    left: place(at.x, SIZE.width, innerWidth),
    top: place(at.y, SIZE.height, innerHeight),
  };
  const choose = (item: PickerItem) => {
    // Closed first, so that the item can take the focus or open another picker.
    flushSync(onClose);
    reportingErrors(item.run);
  };
  return (
    <Modal label={title} className="picker" style={style} onClose={onClose}>
      <Command label={title} shouldFilter={false} loop>
        <Command.Input placeholder={title} value={query} onValueChange={setQuery} />
        <Command.List>
          {shown.map((item) => {
            const key = String(items.indexOf(item));
            return (
              <Command.Item key={key} value={key} onSelect={() => choose(item)}>
                <span className="picker-label">{item.label}</span>
                <span className="picker-tag">{item.tag}</span>
                {item.detail && <span className="picker-detail">{item.detail}</span>}
              </Command.Item>
            );
          })}
        </Command.List>
        {shown.length === 0 && <p className="empty">Nothing matches.</p>}
      </Command>
    </Modal>
  );
}
