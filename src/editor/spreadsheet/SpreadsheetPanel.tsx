import { useAtomValue } from "jotai";
import { useEffect, useRef, useState } from "react";
import { formatCount, formatNumber } from "../../text/format.ts";
import type { SheetPage, SheetRequest } from "../../worker/sheet.ts";
import { callWorker, inBackground } from "../engine/client.ts";
import { reportsAtom } from "../engine/results.ts";
import { set } from "../state/atoms.ts";
import { inspectedNodeAtom } from "../state/selection.ts";
import { inspectedAtom } from "../state/view.ts";
import { type Sort, SortHeader, VirtualTable } from "../ui/VirtualTable.tsx";

/** Rows are fetched in windows that overlap, so that a short scroll needs no answer from the worker. */
const WINDOW = 100;

/** The page that the newest request asks for. Only one request is under way at a time. */
function usePage(request: SheetRequest | undefined): SheetPage | undefined {
  const [page, setPage] = useState<SheetPage>();
  const queue = useRef<Promise<unknown>>(Promise.resolve());
  const reports = useAtomValue(reportsAtom);
  const key = JSON.stringify(request);
  // biome-ignore lint/correctness/useExhaustiveDependencies: the request counts by its content, and new results call for a new page.
  useEffect(() => {
    let isNewest = true;
    queue.current = queue.current.then(() =>
      isNewest && request ? inBackground(callWorker("Spreadsheet", "sheet", request).then(setPage)) : undefined,
    );
    return () => {
      isNewest = false;
    };
  }, [key, reports]);
  return page;
}

export function SpreadsheetPanel() {
  const node = useAtomValue(inspectedNodeAtom);
  const [table, setTable] = useState("points");
  const [sort, setSort] = useState<Sort>();
  const [firstRow, setFirstRow] = useState(0);
  const start = Math.max(0, Math.floor(firstRow / WINDOW) - 1) * WINDOW;
  const page = usePage(node && { node: node.id, table, sort, start, count: 3 * WINDOW });

  useEffect(() => {
    set(inspectedAtom, node?.id);
    return () => set(inspectedAtom, undefined);
  }, [node?.id]);

  if (!node || !page) return <p className="empty">{node ? "Loading…" : "Select a node to see its tables."}</p>;
  const head = (
    <tr>
      <SortHeader column="#" sort={sort} onSort={setSort} />
      {page.columns.map(({ name, isShared }) => (
        <SortHeader
          key={name}
          column={name}
          sort={sort}
          onSort={setSort}
          title={isShared ? "The same array as in the input" : "Made by this node"}
        >
          <small className="tag" data-new={!isShared}>
            {isShared ? "shared" : "new"}
          </small>
        </SortHeader>
      ))}
    </tr>
  );
  return (
    <div className="panel">
      <div className="panel-bar">
        <strong>{node.name}</strong>
        <select aria-label="Table" value={page.table} onChange={({ target }) => setTable(target.value)}>
          {page.tables.map(({ name, rowCount }) => (
            <option key={name} value={name}>
              {name} ({formatCount(rowCount)})
            </option>
          ))}
        </select>
      </div>
      <VirtualTable
        label="Spreadsheet"
        rowCount={page.tables.find(({ name }) => name === page.table)?.rowCount ?? 0}
        head={head}
        onMove={setFirstRow}
      >
        {(first, count) =>
          Array.from({ length: count }, (_, i) => first + i).map((place) => {
            const row = page.rows[place - page.start];
            return (
              <tr key={place}>
                <th scope="row">{row?.index ?? "…"}</th>
                {page.columns.map(({ name }, column) => {
                  const cell = row?.cells[column];
                  return <td key={name}>{typeof cell === "number" ? formatNumber(cell, 6) : cell}</td>;
                })}
              </tr>
            );
          })
        }
      </VirtualTable>
    </div>
  );
}
