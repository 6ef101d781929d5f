/** What running and debugging share: the worker, the status, the output and the request for input. */

import { byId } from "./dom.ts";
import type { Editor } from "./editor/index.ts";
import { inputBytes } from "./input.ts";
import { Output } from "./output.ts";
import { type Failure, plainError, type Report } from "./protocol.ts";
import { type Remote, Stopped } from "./remote.ts";
import { reportList } from "./reports.ts";

export type State =
  "idle" | "running" | "waiting" | "paused" | "ended" | "stopped" | Failure["kind"];

export const FAILURES: Record<Failure["kind"], string> = {
  fault: "Fault",
  limit: "Limit reached",
  rejected: "Rejected",
};

export class Session {
  readonly remote: Remote;
  readonly editor: Editor;
  readonly output = new Output();
  #status = byId("status", HTMLElement);
  #stop = byId("stop", HTMLButtonElement);
  #prompt = byId("prompt", HTMLFormElement);
  #cancelPrompt: (() => void) | undefined;

  constructor(remote: Remote, editor: Editor) {
    this.remote = remote;
    this.editor = editor;
  }

  get isActive(): boolean {
    return !this.#stop.disabled;
  }

  /** Ends what is going on, and clears what it showed. */
  reset(): void {
    this.end();
    this.output.clear();
    this.output.draw();
    this.report([], null);
    this.say("idle", "");
    byId("drawing", HTMLElement).replaceChildren();
  }

  begin(): void {
    this.reset();
    this.#stop.disabled = false;
    this.say("running", "Running");
  }

  /** Ends the worker, and leaves the output as it is. */
  end(): void {
    this.remote.stop();
    this.cancelPrompt();
    this.output.finish();
    this.editor.mark("next", null);
    if (document.activeElement === this.#stop) byId("run", HTMLButtonElement).focus();
    this.#stop.disabled = true;
  }

  say(state: State, text: string): void {
    this.#status.dataset.state = state;
    if (this.#status.textContent !== text) this.#status.textContent = text;
  }

  report(warnings: Report[], failure: Failure | null): void {
    const reports = failure ? [failure.report, ...warnings] : warnings;
    byId("messages", HTMLElement).replaceChildren(
      ...reportList(reports, (range) => this.editor.select(range)),
    );
    this.editor.mark("failure", failure?.report.range ?? null);
  }

  /** Ends with a failure that came before any step. */
  reject(failure: Failure): void {
    this.end();
    this.report([], failure);
    this.say(failure.kind, FAILURES[failure.kind]);
  }

  /** Does `task`, which is abandoned if the session is stopped. */
  async guard(task: () => Promise<void>): Promise<void> {
    try {
      await task();
    } catch (error) {
      if (error instanceof Stopped) return;
      const report = plainError(
        `the browser ended the interpreter, perhaps for lack of memory (${error})`,
      );
      this.reject({ kind: "limit", report });
    }
  }

  /** Asks for a line of input, or for its end, and hands that to the program. */
  async ask(hasEscapes: boolean): Promise<void> {
    const line = byId("line", HTMLInputElement);
    this.say("waiting", "Waiting for input");
    this.output.draw();
    this.#prompt.hidden = false;
    line.focus();
    const bytes = await new Promise<Uint8Array | null>((resolve, reject) => {
      this.#cancelPrompt = () => reject(new Stopped());
      this.#prompt.onsubmit = (event) => {
        event.preventDefault();
        const isEnd = event.submitter?.id === "end-input";
        resolve(isEnd ? null : inputBytes(`${line.value}\n`, hasEscapes));
      };
    });
    line.value = "";
    this.cancelPrompt();
    await this.remote.call("answer", bytes);
  }

  cancelPrompt(): void {
    // Not Stop, which a second Enter would press.
    if (this.#prompt.contains(document.activeElement)) byId("output", HTMLElement).focus();
    this.#prompt.hidden = true;
    this.#cancelPrompt?.();
  }
}
