/** Draws messages and pictures. */

import { button, element, prose } from "./dom.ts";
import type { Picture, Range, Report } from "./protocol.ts";

/** The most messages that one list shows. */
const SHOWN = 50;

export type Select = (range: Range) => void;

export function placeButton(range: Range, select: Select): HTMLElement {
  return button("place", `${range.file}:${range.start.join(":")}`, () => select(range));
}

export function reportList(reports: Report[], select: Select): HTMLElement[] {
  const item = ({ level, code, message, notes, helps, range }: Report): HTMLElement =>
    element(
      "li",
      level,
      element("strong", "", code ? `${level}[${code}]: ` : `${level}: `),
      ...prose(message),
      ...(range ? [" ", placeButton(range, select)] : []),
      ...[...notes, ...helps].map((line) => element("div", "detail", ...prose(line))),
    );
  const more =
    reports.length > SHOWN ? [element("li", "note", `and ${reports.length - SHOWN} more`)] : [];
  return [...reports.slice(0, SHOWN).map(item), ...more];
}

export function drawPicture(into: HTMLElement, picture: Picture): void {
  const lines = picture.flatMap((line) => [
    ...line.map(([text, tone]) => element("span", `tone-${tone}`, text)),
    "\n",
  ]);
  into.replaceChildren(...lines);
}
