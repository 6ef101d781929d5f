/** The editor, with a state for each file. */

import { defaultKeymap, history, historyKeymap, insertNewline } from "@codemirror/commands";
import { lintKeymap, setDiagnostics } from "@codemirror/lint";
import { EditorState, type Extension, type TransactionSpec } from "@codemirror/state";
import { EditorView, highlightSpecialChars, keymap, placeholder } from "@codemirror/view";
import type { Hover, Range, Report } from "../protocol.ts";
import type { Breakpoint, File } from "../work.ts";
import { diagnostics, hover } from "./analysis.ts";
import { breakpointLines, breakpoints, setBreakpoints } from "./breakpoints.ts";
import { colour, type Mark, mark, marks } from "./marks.ts";
import { offsets } from "./positions.ts";
import { theme } from "./theme.ts";

export interface Listener {
  onEdit(): void;
  onBreakpoints(): void;
  /** Another file is shown. */
  onSwitch(): void;
  hover(offset: number): Promise<Hover | null>;
}

/** The browser would keep a token's colour as an inline style, which the page's policy forbids. */
function typeOverSelection(event: InputEvent, view: EditorView): boolean {
  if (event.inputType !== "insertText") return false;
  // The editor hears late of a selection that a script or an assistive tool has made.
  const [range] =
    getSelection()?.getComposedRanges?.({ shadowRoots: [view.root as ShadowRoot] }) ?? [];
  if (view.state.selection.main.empty && range && !range.collapsed) {
    const anchor = view.posAtDOM(range.startContainer, range.startOffset);
    view.dispatch({
      selection: { anchor, head: view.posAtDOM(range.endContainer, range.endOffset) },
    });
  }
  if (view.state.selection.main.empty) return false;
  view.dispatch(view.state.replaceSelection(event.data ?? ""), {
    userEvent: "input.type",
    scrollIntoView: true,
  });
  return true;
}

export class Editor {
  #view: EditorView;
  #extensions: Extension;
  #listener: Listener;
  /** The program's own file is the first. That of the shown file is out of date. */
  #states = new Map<string, EditorState>();
  #shown = "";

  constructor(host: HTMLElement, listener: Listener) {
    this.#listener = listener;
    this.#extensions = [
      theme,
      marks,
      history(),
      highlightSpecialChars(),
      placeholder("Write a program, or choose an example."),
      breakpoints(() => listener.onBreakpoints()),
      hover((offset) => listener.hover(offset)),
      // White space can be code, so Enter neither indents nor trims. Ctrl-Enter is the page's.
      keymap.of([
        { key: "Enter", run: insertNewline },
        { key: "Mod-Enter", run: () => true },
        ...defaultKeymap,
        ...historyKeymap,
        ...lintKeymap,
      ]),
      EditorView.contentAttributes.of({ "aria-label": "Program" }),
      EditorView.domEventHandlers({ beforeinput: typeOverSelection }),
      EditorView.updateListener.of((update) => update.docChanged && listener.onEdit()),
    ];
    // In a shadow root CodeMirror needs no inline style sheet, which the page's policy forbids.
    this.#view = new EditorView({ parent: host.attachShadow({ mode: "open" }) });
  }

  get shown(): string {
    return this.#shown;
  }

  names(): string[] {
    return [...this.#states.keys()];
  }

  files(): File[] {
    return this.#current().map(([name, state]) => [name, state.doc.toString()]);
  }

  /** Replaces all files, and shows the first. */
  load(files: File[]): void {
    const create = (doc: string): EditorState =>
      EditorState.create({ doc, extensions: this.#extensions });
    this.#states = new Map(files.map(([name, text]) => [name, create(text)]));
    this.#shown = "";
    this.show(files[0]?.[0] ?? "");
  }

  add(name: string): void {
    this.#states.set(name, EditorState.create({ extensions: this.#extensions }));
    this.show(name);
  }

  remove(name: string): void {
    this.show(this.names()[0] ?? "");
    this.#states.delete(name);
  }

  show(name: string): void {
    const state = this.#states.get(name);
    if (!state || name === this.#shown) return;
    if (this.#states.has(this.#shown)) this.#states.set(this.#shown, this.#view.state);
    this.#shown = name;
    this.#view.setState(state);
    this.#listener.onSwitch();
  }

  breakpoints(): Breakpoint[] {
    return this.#current().flatMap(([name, state]) =>
      breakpointLines(state).map((line): Breakpoint => [name, line]),
    );
  }

  setBreakpoints(all: Breakpoint[]): void {
    this.#updateAll((name) => ({
      effects: setBreakpoints.of(all.filter(([file]) => file === name).map(([, line]) => line)),
    }));
  }

  /** Takes the analysis of the shown file's present text. */
  annotate(tokens: Uint32Array, reports: Report[]): void {
    const { state } = this.#view;
    this.#view.dispatch(setDiagnostics(state, diagnostics(state.doc, this.#shown, reports)), {
      effects: colour(tokens),
    });
  }

  /** Moves a mark to `range` and brings it into view, or takes it away. */
  mark(kind: Mark, range: Range | null): void {
    this.#updateAll((name, state) => ({
      effects: mark(state, kind, range?.file === name ? range : null),
    }));
    if (!range) return;
    this.show(range.file);
    // Only the editor scrolls: on a phone the page would jump away from the controls.
    const { from } = offsets(this.#view.state.doc, range);
    const { scrollDOM: scroller } = this.#view;
    const { top, height } = this.#view.lineBlockAt(from);
    if (top < scroller.scrollTop || top + 2 * height > scroller.scrollTop + scroller.clientHeight) {
      scroller.scrollTop = top - scroller.clientHeight / 3;
    }
    const line = this.#view.state.doc.lineAt(from);
    const left = (from - line.from) * this.#view.defaultCharacterWidth;
    if (left < scroller.scrollLeft || left > scroller.scrollLeft + scroller.clientWidth - 100) {
      scroller.scrollLeft = left - scroller.clientWidth / 2;
    }
  }

  focus(): void {
    this.#view.focus();
  }

  select(range: Range): void {
    this.show(range.file);
    const { from, to } = offsets(this.#view.state.doc, range);
    this.#view.dispatch({ selection: { anchor: from, head: to }, scrollIntoView: true });
    this.#view.focus();
  }

  #current(): [string, EditorState][] {
    return [...this.#states].map(([name, state]) => [
      name,
      name === this.#shown ? this.#view.state : state,
    ]);
  }

  #updateAll(change: (name: string, state: EditorState) => TransactionSpec): void {
    for (const [name, state] of this.#current()) {
      if (name === this.#shown) this.#view.dispatch(change(name, state));
      else this.#states.set(name, state.update(change(name, state)).state);
    }
  }
}
