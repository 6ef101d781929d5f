/** Shows the analysis in the editor: errors, lints and hover. */

import type { Diagnostic } from "@codemirror/lint";
import type { Extension, Text } from "@codemirror/state";
import { hoverTooltip } from "@codemirror/view";
import { element, prose } from "../dom.ts";
import type { Hover, Report } from "../protocol.ts";
import { mark } from "./marks.ts";
import { offsets } from "./positions.ts";

export function diagnostics(text: Text, file: string, reports: Report[]): Diagnostic[] {
  return reports.flatMap(({ level, message, helps, range, fix }): Diagnostic[] => {
    if (range?.file !== file) return [];
    const lines = [message, ...helps];
    const edit = fix?.range?.file === file && { ...offsets(text, fix.range), insert: fix.text };
    return [
      {
        ...offsets(text, range),
        severity: level === "note" ? "info" : level,
        message,
        renderMessage: () =>
          element("div", "", ...lines.map((line) => element("div", "", ...prose(line)))),
        // After an edit the offsets are out of date, until the next analysis.
        actions:
          fix && edit
            ? [
                {
                  name: fix.title,
                  apply: (view) => view.state.doc === text && view.dispatch({ changes: edit }),
                },
              ]
            : [],
      },
    ];
  });
}

export function hover(ask: (offset: number) => Promise<Hover | null>): Extension {
  return hoverTooltip(async (view, offset, side) => {
    const found = await ask(side < 0 ? Math.max(offset - 1, 0) : offset);
    if (!found) return null;
    const { from, to } = offsets(view.state.doc, found.range);
    const line = ([text, code]: [string, string]): HTMLElement =>
      element("div", "", ...prose(text), ...(code ? [": ", element("code", "", code)] : []));
    // The editor allows no change while it is drawing the tooltip.
    const markOperand = (range: Hover["operand"]): void => {
      setTimeout(() => view.dispatch({ effects: mark(view.state, "operand", range) }));
    };
    const create = () => ({
      dom: element("div", "hover", ...found.lines.map(line)),
      mount: () => markOperand(found.operand),
      destroy: () => markOperand(null),
    });
    return { pos: from, end: to, above: true, create };
  });
}
