/** Marks on the text: the colours of tokens, and single places such as the next instruction. */

import { type EditorState, StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView } from "@codemirror/view";
import { type Range, TOKEN_KINDS } from "../protocol.ts";
import { offsets } from "./positions.ts";

class Layer {
  readonly set = StateEffect.define<DecorationSet>();
  readonly field: StateField<DecorationSet>;

  /** A layer that `survivesEdits` follows its text until it is set again. */
  constructor(survivesEdits: boolean) {
    this.field = StateField.define({
      create: () => Decoration.none,
      update: (marks, { changes, docChanged, effects }) => {
        for (const effect of effects) if (effect.is(this.set)) return effect.value;
        return docChanged && !survivesEdits ? Decoration.none : marks.map(changes);
      },
      provide: (field) => EditorView.decorations.from(field),
    });
  }
}

const tokens = new Layer(true);
const places = { next: new Layer(false), failure: new Layer(false), operand: new Layer(false) };
const tokenMarks = TOKEN_KINDS.map((kind) => Decoration.mark({ class: `token-${kind}` }));

export type Mark = keyof typeof places;
export const marks = [tokens, ...Object.values(places)].map((layer) => layer.field);

/** `stretches` has a start, an end and a kind for each. */
export function colour(stretches: Uint32Array): StateEffect<DecorationSet> {
  const ranges = [];
  for (let at = 0; at < stretches.length; at += 3) {
    const [from = 0, to = 0, kind = 0] = stretches.subarray(at, at + 3);
    const mark = tokenMarks[kind];
    if (mark && from < to) ranges.push(mark.range(from, to));
  }
  return tokens.set.of(Decoration.set(ranges));
}

export function mark(
  state: EditorState,
  kind: Mark,
  range: Range | null,
): StateEffect<DecorationSet> {
  if (!range) return places[kind].set.of(Decoration.none);
  const { from, to } = offsets(state.doc, range);
  const line = Decoration.line({ class: `line-${kind}` }).range(state.doc.lineAt(from).from);
  const text = from < to ? [Decoration.mark({ class: `mark-${kind}` }).range(from, to)] : [];
  return places[kind].set.of(Decoration.set([line, ...text], true));
}
