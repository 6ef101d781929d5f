/** Turns each case in the `examples` folder into work for the page. */

import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import type { Plugin } from "vite";
import { inputText } from "../src/input.ts";
import { emptyWork, type File, OPTIONS, type Work } from "../src/work.ts";

const EXAMPLES = join(import.meta.dirname, "../../../../examples");

export interface Example {
  name: string;
  work: Work;
  /** The path of its snapshots, without `.out` or `.err`. */
  stem: string;
}

export function examples(): Example[] {
  const folders = readdirSync(EXAMPLES, { withFileTypes: true }).filter((entry) =>
    entry.isDirectory(),
  );
  return folders.flatMap(({ name: lang }) => {
    const snapshots = readdirSync(join(EXAMPLES, lang)).filter((file) => file.endsWith(".out"));
    return snapshots
      .map((file) => example(lang, file.slice(0, -".out".length)))
      .sort((a, b) => a.name.localeCompare(b.name));
  });
}

function example(lang: string, caseName: string): Example {
  const [name = "", extension, ...variant] = caseName.split(".");
  const folder = join(EXAMPLES, lang);
  const [program, stem] = [join(folder, `${name}.${extension}`), join(folder, caseName)];
  const work = emptyWork(lang);
  work.code = readFileSync(program, "utf8");
  work.files = [...includes(folder, ".", work.code, new Map())];
  if (existsSync(`${stem}.in`))
    [work.input, work.switches.escapes] = inputText(readFileSync(`${stem}.in`));
  const args = [`${stem}.args`, `${program}.args`].find((path) => existsSync(path));
  const words = args ? readFileSync(args, "utf8").replace(/#.*/g, "") : "";
  for (const [, option, value = ""] of words.matchAll(/--([\w-]+)[ =]?(\S*)/g)) {
    const known = OPTIONS.find((it) => it === option);
    if (!known) throw new Error(`${args}: the playground has no option --${option}`);
    work.options[known] = value;
  }
  return { name: variant.length ? `${name}: ${variant.join(".")}` : name, work, stem };
}

function includes(
  folder: string,
  beside: string,
  text: string,
  found: Map<string, string>,
): Iterable<File> {
  for (const [, path = ""] of text.matchAll(/^%(\S+\.tap)$/gm)) {
    const name = posix.join(beside, path);
    if (found.has(name)) continue;
    const included = readFileSync(join(folder, name), "utf8");
    includes(folder, posix.dirname(name), included, found.set(name, included));
  }
  return found;
}

export function examplesPlugin(): Plugin {
  const id = "virtual:examples";
  return {
    name: id,
    resolveId: (source) => (source === id ? `\0${id}` : null),
    load(source) {
      if (source !== `\0${id}`) return null;
      // The cases of one program share its text.
      const all = examples();
      const codes = [...new Set(all.map(({ work }) => work.code))];
      const rows = all.map(({ name, work }) => ({
        name,
        work: { ...work, code: codes.indexOf(work.code) },
      }));
      return `const codes = ${JSON.stringify(codes)};
        export default ${JSON.stringify(rows)}.map(({ name, work }) => ({ name, work: { ...work, code: codes[work.code] } }));`;
    },
  };
}
