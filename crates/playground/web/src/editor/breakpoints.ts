/** Breakpoints in the margin, which follow their lines as the text is edited. */

import {
  type EditorState,
  type Extension,
  RangeSet,
  StateEffect,
  StateField,
} from "@codemirror/state";
import {
  type EditorView,
  GutterMarker,
  gutterLineClass,
  keymap,
  lineNumbers,
} from "@codemirror/view";

class Dot extends GutterMarker {
  override elementClass = "breakpoint";
}

export const setBreakpoints = StateEffect.define<number[]>();

const field = StateField.define<RangeSet<GutterMarker>>({
  create: () => RangeSet.empty,
  update(dots, { changes, effects, newDoc }) {
    const set = effects.findLast((effect) => effect.is(setBreakpoints));
    const lines = set ? set.value : linesOf(dots.map(changes), newDoc);
    const kept = [...new Set<number>(lines)].filter((line) => line >= 1 && line <= newDoc.lines);
    return RangeSet.of(
      kept.map((line) => new Dot().range(newDoc.line(line).from)),
      true,
    );
  },
  provide: (field) => gutterLineClass.from(field),
});

function linesOf(dots: RangeSet<GutterMarker>, text: EditorState["doc"]): number[] {
  const lines = [];
  for (const dot = dots.iter(); dot.value; dot.next()) lines.push(text.lineAt(dot.from).number);
  return lines;
}

export function breakpointLines(state: EditorState): number[] {
  return linesOf(state.field(field), state.doc);
}

export function breakpoints(onToggle: () => void): Extension {
  const toggle = (view: EditorView, offset: number): boolean => {
    const line = view.state.doc.lineAt(offset).number;
    const lines = breakpointLines(view.state);
    view.dispatch({
      effects: setBreakpoints.of(
        lines.includes(line) ? lines.filter((it) => it !== line) : [...lines, line],
      ),
    });
    onToggle();
    return true;
  };
  return [
    field,
    lineNumbers({ domEventHandlers: { mousedown: (view, line) => toggle(view, line.from) } }),
    keymap.of([{ key: "F9", run: (view) => toggle(view, view.state.selection.main.head) }]),
  ];
}
