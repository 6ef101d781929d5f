/** Runs the WebAssembly module off the page's thread. Each call is short, or can be abandoned. */

import { Debugger, Document, initSync, languages, Project, Runner } from "../wasm/playground.js";
import { inputBytes } from "./input.ts";
import {
  type DebugState,
  type Failure,
  type Hover,
  type Language,
  type Progress,
  plainError,
  type Summary,
} from "./protocol.ts";
import { type Breakpoint, mainFile, OPTIONS, type Work } from "./work.ts";

/** The milliseconds of work between two replies. */
const SLICE = 30;
/** The most output that one reply carries. */
const OUTPUT = 1 << 18;

let analysed: Document | undefined;
let session: Runner | Debugger | undefined;
let mayAsk = false;

function withProject<T>(work: Work, use: (project: Project) => T): T {
  const language = api.languages().find((it) => it.name === work.lang);
  const seed = crypto.getRandomValues(new Uint32Array(1))[0] ?? 0;
  const project = new Project(work.lang, language ? mainFile(language) : "", work.code, seed);
  try {
    for (const [name, text] of work.files) project.add_file(name, text);
    for (const option of OPTIONS) project.set(option, work.options[option].trim());
    return use(project);
  } finally {
    project.free();
  }
}

/** The Rust side throws a string: a failure as JSON, or what is wrong with an option. */
function asFailure(thrown: unknown): Failure {
  if (typeof thrown !== "string") throw thrown;
  return thrown.startsWith("{")
    ? JSON.parse(thrown)
    : { kind: "rejected", report: plainError(thrown) };
}

function start(
  work: Work,
  make: (project: Project, input: Uint8Array) => Runner | Debugger,
): Failure | null {
  session?.free();
  session = undefined;
  mayAsk = work.switches.ask;
  try {
    session = withProject(work, (project) =>
      make(project, inputBytes(work.input, work.switches.escapes)),
    );
    return null;
  } catch (thrown) {
    return asFailure(thrown);
  }
}

function debuggee(): Debugger {
  if (session instanceof Debugger) return session;
  throw new Error("no program is being debugged");
}

const api = {
  init: (module: WebAssembly.Module): void => void initSync({ module }),

  languages: (): Language[] => JSON.parse(languages()),

  analyse(work: Work, file: string): Summary & { tokens: Uint32Array } {
    analysed?.free();
    analysed = undefined;
    try {
      analysed = withProject(work, (project) => new Document(project, file));
      return { ...JSON.parse(analysed.summary()), tokens: analysed.tokens() };
    } catch (thrown) {
      return { edition: null, reports: [asFailure(thrown).report], tokens: new Uint32Array() };
    }
  },

  hover: (offset: number): Hover | null => JSON.parse(analysed?.hover(offset) ?? "null"),

  startRun: (work: Work): Failure | null =>
    start(work, (project, input) => {
      const runner = new Runner(project, work.switches.warn);
      runner.feed(input);
      if (!mayAsk) runner.close_input();
      return runner;
    }),

  /** `written` counts the bytes of output, of which `output` has the last. */
  advance(): Progress & { status: string; output: Uint8Array; written: number } {
    if (!(session instanceof Runner)) throw new Error("no program is running");
    const deadline = performance.now() + SLICE;
    let status: string;
    do status = session.advance();
    while (status === "running" && performance.now() < deadline);
    const output = session.take_output();
    return {
      ...JSON.parse(session.take_progress()),
      status,
      output: output.slice(-OUTPUT),
      written: output.length,
    };
  },

  /** `null` ends the input. */
  answer: (bytes: Uint8Array | null): void =>
    bytes ? session?.feed(bytes) : session?.close_input(),

  startDebugging: (work: Work): Failure | null =>
    start(work, (project, input) => new Debugger(project, input, mayAsk)),

  /** Gives the breakpoints as they were set: each on a line that has an instruction. */
  setBreakpoints(breakpoints: Breakpoint[]): Breakpoint[] {
    debuggee().clear_breakpoints();
    return breakpoints.flatMap(([file, line]): Breakpoint[] => {
      const moved = debuggee().add_breakpoint(file, line);
      return moved === undefined ? [] : [[file, moved]];
    });
  },

  seekTo: (step: number): void => debuggee().seek_to(step),

  seekUntil: (until: "breakpoint" | "over" | "out", isBackward: boolean): void =>
    debuggee().seek_until(until, isBackward),

  work(
    limit: number,
    columns: number,
    rows: number,
  ): DebugState & { progress: string; output: Uint8Array } {
    const progress = debuggee().work(SLICE, limit);
    return {
      ...JSON.parse(debuggee().state(columns, rows)),
      progress,
      output: debuggee().output(),
    };
  },
};

export type Api = typeof api;

self.onmessage = ({ data: [method, args] }: MessageEvent<[keyof Api, unknown[]]>): void => {
  try {
    self.postMessage({ result: Reflect.apply(api[method], api, args) });
  } catch (error) {
    self.postMessage({ error: String(error) });
  }
};
