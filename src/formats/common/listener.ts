/** Is told what a reader left out or had to assume. A node's context is one. */
export interface ReadListener {
  note(text: string): void;
}

export function tell(listener: ReadListener | undefined, remarks: Iterable<string>): void {
  const text = [...remarks].join(" ");
  if (text) listener?.note(text);
}
