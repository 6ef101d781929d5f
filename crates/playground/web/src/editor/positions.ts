import type { Text } from "@codemirror/state";
import type { Point, Range } from "../protocol.ts";

/** The offset of a point, or the nearest that `text` has. */
function offset(text: Text, [number, column]: Point): number {
  if (number > text.lines) return text.length;
  const line = text.line(number);
  // The interpreters do not see a byte-order mark.
  let at = number === 1 && line.text.startsWith("\uFEFF") ? 1 : 0;
  for (let left = column - 1; left > 0 && at < line.length; left--) {
    at += (line.text.codePointAt(at) ?? 0) > 0xffff ? 2 : 1;
  }
  return line.from + at;
}

export function offsets(text: Text, range: Range): { from: number; to: number } {
  return { from: offset(text, range.start), to: offset(text, range.end) };
}
