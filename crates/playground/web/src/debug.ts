/** The debugger's controls, and what it shows of each step. */

import { byId, count, element } from "./dom.ts";
import type { DebugState } from "./protocol.ts";
import { drawPicture, placeButton } from "./reports.ts";
import { FAILURES, type Session } from "./session.ts";
import type { Work } from "./work.ts";

const NO_LIMIT = Number.MAX_SAFE_INTEGER;
/** The slices of work that may go into finding the end of the run, for the slider. */
const LOOK_AHEAD = 6;
const PICTURE_ROWS = 16;

type Move = () => Promise<void>;

export class Debugging {
  #session: Session;
  #slider = byId("position", HTMLInputElement);
  #play = byId("play", HTMLButtonElement);
  #picture = byId("picture", HTMLElement);
  #hasEscapes = false;
  /** The step that is shown or being sought, so that quick presses add up. */
  #step = 0;
  /** The number of the latest move. An earlier one gives way to it. */
  #move = 0;

  constructor(session: Session) {
    this.#session = session;
    const { remote } = session;
    const until =
      (...args: ["breakpoint" | "over" | "out", boolean]) =>
      () =>
        this.#go(() => remote.call("seekUntil", ...args));
    const actions: Record<string, () => void> = {
      first: () => this.#goTo(0),
      reverse: until("breakpoint", true),
      back: () => this.#goTo(this.#step - 1),
      play: () =>
        this.#isPlaying
          ? this.#goTo(this.#step)
          : this.#go(() => remote.call("seekUntil", "breakpoint", false), true),
      forward: () => this.#goTo(this.#step + 1),
      over: until("over", false),
      out: until("out", false),
      continue: until("breakpoint", false),
    };
    for (const [id, action] of Object.entries(actions))
      byId(id, HTMLButtonElement).onclick = action;
    this.#slider.oninput = () => this.#goTo(this.#slider.valueAsNumber);
  }

  get isOpen(): boolean {
    return document.body.classList.contains("debugging");
  }

  get #isPlaying(): boolean {
    return this.#play.dataset.playing === "true";
  }

  async open(work: Work): Promise<void> {
    const session = this.#session;
    this.close();
    session.begin();
    const rejection = await session.remote.call("startDebugging", work);
    if (rejection) return session.reject(rejection);
    this.#hasEscapes = work.switches.escapes;
    await session.remote.call("seekTo", NO_LIMIT);
    for (let slice = 0; slice < LOOK_AHEAD; slice++) {
      const { step, progress } = await session.remote.call("work", NO_LIMIT, 40, 8);
      this.#slider.max = String(step);
      if (progress !== "pending") break;
    }
    document.body.classList.add("debugging");
    await this.setBreakpoints();
    byId("forward", HTMLButtonElement).focus({ preventScroll: true });
    this.#goTo(0);
  }

  close(): void {
    this.#move++;
    document.body.classList.remove("debugging");
  }

  async setBreakpoints(): Promise<void> {
    const { editor, remote } = this.#session;
    editor.setBreakpoints(await remote.call("setBreakpoints", editor.breakpoints()));
  }

  #goTo(step: number): void {
    this.#step = Math.max(step, 0);
    this.#go(() => this.#session.remote.call("seekTo", this.#step));
  }

  #go(begin: Move, isPaced = false): void {
    const session = this.#session;
    const move = ++this.#move;
    session.cancelPrompt();
    void session.guard(async () => {
      let limit = isPaced ? this.#step + 1 : NO_LIMIT;
      if (isPaced) this.#setPlaying(true);
      await begin();
      while (move === this.#move) {
        const started = performance.now();
        const state = await session.remote.call(
          "work",
          Math.floor(limit),
          this.#columns(),
          PICTURE_ROWS,
        );
        if (move !== this.#move) return;
        const isDone = state.progress === "done";
        this.#setPlaying(!isDone);
        this.#draw(state, isDone);
        if (isDone) return;
        if (state.progress === "waiting") await session.ask(this.#hasEscapes);
        else if (isPaced) limit = state.step + (await this.#pace(started));
      }
    });
  }

  /** Waits for the next frame of playing, and gives the steps that are then due. */
  async #pace(started: number): Promise<number> {
    const speed = Number(byId("speed", HTMLSelectElement).value);
    const frame = Math.max(1000 / speed, 25);
    await new Promise((resolve) => setTimeout(resolve, started + frame - performance.now()));
    return Math.round((speed * frame) / 1000);
  }

  #setPlaying(isPlaying: boolean): void {
    if (isPlaying === this.#isPlaying) return;
    this.#play.dataset.playing = String(isPlaying);
    this.#play.textContent = isPlaying ? "Pause" : "Play";
  }

  #columns(): number {
    const size = Number.parseFloat(getComputedStyle(this.#picture).fontSize);
    return Math.max(30, Math.floor((this.#picture.clientWidth - 32) / (size * 0.61)));
  }

  #draw(state: DebugState & { output: Uint8Array }, isDone: boolean): void {
    const session = this.#session;
    const { editor, output } = session;
    this.#step = state.step;
    this.#slider.max = String(
      state.hasEnded ? state.step : Math.max(state.step + 1, Number(this.#slider.max)),
    );
    // A slider that is being dragged stays under the pointer.
    if (isDone || !this.#slider.matches(":active")) this.#slider.value = String(state.step);
    byId("step", HTMLElement).textContent = `step ${state.step.toLocaleString("en")}`;
    editor.mark("next", state.next);
    drawPicture(this.#picture, state.picture);
    const frames = state.frames.map(({ name, site }) =>
      element(
        "li",
        "",
        element("code", "", name),
        ...(site ? [" from ", placeButton(site, (range) => editor.select(range))] : []),
      ),
    );
    byId("frames", HTMLElement).replaceChildren(...frames);
    output.clear();
    output.append(state.output, state.written);
    output.finish();
    session.report(state.warnings, state.failure);
    const kind = state.failure?.kind;
    if (state.hasEnded)
      session.say(
        kind ?? "ended",
        `${kind ? FAILURES[kind] : "Ended"} after ${count(state.step, "step")}`,
      );
    else if (isDone) session.say("paused", `Paused at step ${state.step.toLocaleString("en")}`);
    else session.say("running", "Running");
  }
}
