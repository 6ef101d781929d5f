/** Calls into a worker, which is started again after it has been stopped or has crashed. */

import wasmUrl from "../wasm/playground_bg.wasm?url";
import type { Api } from "./worker.ts";

/** What the pending calls end with when the worker is stopped. */
export class Stopped extends Error {}

// Not `compileStreaming`, which needs a host that knows the file's type.
export const compiled: Promise<WebAssembly.Module> = fetch(wasmUrl)
  .then((response) => response.arrayBuffer())
  .then((bytes) => WebAssembly.compile(bytes));

export class Remote {
  #module: WebAssembly.Module;
  #worker: Worker | undefined;
  /** Replies come in the order of the calls. */
  #pending: { resolve: (result: never) => void; reject: (error: Error) => void }[] = [];

  constructor(module: WebAssembly.Module) {
    this.#module = module;
  }

  call<M extends keyof Api>(method: M, ...args: Parameters<Api[M]>): Promise<ReturnType<Api[M]>> {
    (this.#worker ?? this.#start()).postMessage([method, args]);
    return new Promise((resolve, reject) => this.#pending.push({ resolve, reject }));
  }

  /** Ends the worker at once, even in the middle of a step, and frees its memory. */
  stop(reason: Error = new Stopped()): void {
    this.#worker?.terminate();
    this.#worker = undefined;
    for (const call of this.#pending.splice(0)) call.reject(reason);
  }

  #start(): Worker {
    const worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
    worker.onmessage = ({ data }: MessageEvent<{ result: never; error?: string }>): void => {
      if (worker !== this.#worker) return;
      if (data.error === undefined) this.#pending.shift()?.resolve(data.result);
      else this.stop(new Error(data.error));
    };
    worker.onerror = (): void => this.stop(new Error("the worker could not start"));
    this.#worker = worker;
    // A failure shows in the call that follows.
    this.call("init", this.#module).catch(() => {});
    return worker;
  }
}
