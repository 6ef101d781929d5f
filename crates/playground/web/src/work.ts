/** All that the user has made: what a link holds, and what a reload restores. */

export const OPTIONS = ["edition", "eof", "seed", "max-steps"] as const;
export const SWITCHES = ["escapes", "ask", "warn"] as const;

export type File = [name: string, text: string];
export type Breakpoint = [file: string, line: number];

export interface Work {
  lang: string;
  code: string;
  /** The files that the program may include. */
  files: File[];
  input: string;
  /** Named as on the command line. An empty value leaves the default. */
  options: Record<(typeof OPTIONS)[number], string>;
  switches: Record<(typeof SWITCHES)[number], boolean>;
  breakpoints: Breakpoint[];
}

export function emptyWork(lang: string): Work {
  return {
    lang,
    code: "",
    files: [],
    input: "",
    options: { edition: "", eof: "", seed: "", "max-steps": "" },
    switches: { escapes: false, ask: false, warn: false },
    breakpoints: [],
  };
}

/** Whether an include can reach a file of this name. */
export function isFileName(name: string): boolean {
  return name === name.trim() && name.split("/").every((part) => !/^\.{0,2}$|\p{Cc}/u.test(part));
}

/** The name of the program's own file. */
export function mainFile(language: { extension: string }): string {
  return `program.${language.extension}`;
}
