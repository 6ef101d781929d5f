/** The panel of a program's output, which keeps only its end. */

import { byId, count } from "./dom.ts";

/** The UTF-16 units that are kept. */
const KEPT = 100_000;
/** The milliseconds between two drawings, since laying out that much text is slow. */
const PAUSE = 100;

export class Output {
  #panel = byId("output", HTMLPreElement);
  #size = byId("output-size", HTMLElement);
  #decoder = new TextDecoder();
  #text = "";
  #written = 0;
  #isCut = false;
  #timer: number | undefined;

  clear(): void {
    this.#decoder = new TextDecoder("utf-8", { ignoreBOM: true });
    this.#text = "";
    this.#written = 0;
    this.#isCut = false;
  }

  /** Adds `written` bytes, of which `tail` has the last. */
  append(tail: Uint8Array, written: number): void {
    if (written === 0) return;
    const text =
      (written > tail.length ? "" : this.#text) + this.#decoder.decode(tail, { stream: true });
    this.#isCut ||= written > tail.length || text.length > KEPT;
    this.#text = text.slice(-KEPT);
    this.#written += written;
    this.#timer ??= window.setTimeout(() => this.draw(), PAUSE);
  }

  /** Draws all of it, even a character that was left unfinished. */
  finish(): void {
    this.#text += this.#decoder.decode();
    this.draw();
  }

  draw(): void {
    clearTimeout(this.#timer);
    this.#timer = undefined;
    const panel = this.#panel;
    if (panel.textContent !== this.#text) {
      const isAtEnd = panel.scrollTop + panel.clientHeight >= panel.scrollHeight - 24;
      panel.textContent = this.#text;
      if (isAtEnd) panel.scrollTop = panel.scrollHeight;
    }
    const size = this.#written ? count(this.#written, "byte") : "";
    this.#size.textContent = this.#isCut ? `${size}; only the end is kept` : size;
  }
}
