/** The part of a link after its `#`. Links that people have passed round must keep working. */

import { inputText } from "./input.ts";
import type { Language } from "./protocol.ts";
import { emptyWork, isFileName, mainFile, OPTIONS, SWITCHES, type Work } from "./work.ts";

/** A longer link is compressed. */
const LONG = 2000;
/** A compressed link may stand for this many bytes. */
const MAX_SIZE = 16 << 20;

export class DamagedLink extends Error {}

export function plainLink(work: Work): string {
  const fields: [string, string][] = [
    ["lang", work.lang],
    ["code", work.code],
    ["input", work.input],
    ...OPTIONS.map((name): [string, string] => [name, work.options[name]]),
    ...SWITCHES.map((name): [string, string] => [name, work.switches[name] ? "1" : ""]),
  ];
  const all = [
    ...fields.filter(([, value]) => value !== ""),
    ...work.files.map(([name, text]) => [`file.${name}`, text]),
    ...work.breakpoints.map(([file, line]) => ["break", `${file}:${line}`]),
  ];
  return all.map((pair) => pair.map(encode).join("=")).join("&");
}

/** Chat programs and Markdown cut a link short at a bracket or at closing punctuation. */
function encode(text: string): string {
  const percent = (c: string): string => `%${c.charCodeAt(0).toString(16).toUpperCase()}`;
  return encodeURIComponent(text.toWellFormed()).replace(/[!'()*]|[._~]$/g, percent);
}

export async function shortLink(work: Work): Promise<string> {
  const plain = plainLink(work);
  if (plain.length <= LONG) return plain;
  const packed = new Blob([plain]).stream().pipeThrough(new CompressionStream("deflate"));
  const bytes = new Uint8Array(await new Response(packed).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return `z=${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

export async function readLink(link: string, languages: Language[]): Promise<Work> {
  return readPlainLink(link.startsWith("z=") ? await unpack(link.slice(2)) : link, languages);
}

async function unpack(base64: string): Promise<string> {
  let text = "";
  try {
    const bytes = Uint8Array.from(atob(base64.replaceAll("-", "+").replaceAll("_", "/")), (c) =>
      c.charCodeAt(0),
    );
    const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
    const reader = stream.pipeThrough(new TextDecoderStream()).getReader();
    for (
      let part = await reader.read();
      !part.done && text.length <= MAX_SIZE;
      part = await reader.read()
    ) {
      text += part.value;
    }
  } catch {
    throw new DamagedLink("it is cut short, or some of it has changed");
  }
  if (text.length > MAX_SIZE) throw new DamagedLink("it holds more than 16 MiB");
  return text;
}

export function readPlainLink(link: string, languages: Language[]): Work {
  const pairs = link
    .replace(/&$/, "")
    .split("&")
    .map((field): [string, string] => {
      // A link that was copied from a page's source has `&amp;` between its fields.
      const [name = "", ...value] = field.replace(/^amp;/, "").split("=");
      if (value.length === 0)
        throw new DamagedLink("a field has no `=`; write `&` in a value as `%26`");
      return [decode(name), decode(value.join("="))];
    });
  const fields = new Map(pairs);
  const name = fields.get("lang");
  if (name === undefined) throw new DamagedLink("it names no language with `lang=`");
  const isNamed = (it: Language): boolean =>
    [it.name, it.title.toLowerCase()].includes(name.toLowerCase());
  const language = languages.find(isNamed);
  if (!language) throw new DamagedLink(`there is no language \`${name.slice(0, 40)}\``);

  const work = emptyWork(language.name);
  work.code = fields.get("code") ?? "";
  work.input = fields.get("input") ?? "";
  for (const option of OPTIONS) work.options[option] = fields.get(option) ?? "";
  for (const option of SWITCHES) work.switches[option] = fields.get(option) === "1";
  if (work.switches.escapes) work.input = work.input.replaceAll("\r", "\\r");
  else [work.input, work.switches.escapes] = inputText(new TextEncoder().encode(work.input));
  work.options.edition = work.options.edition.toLowerCase();
  checkChoice("edition", work.options.edition, language.editions);
  checkChoice("eof", work.options.eof, ["empty", "keep", "stop"]);
  for (const [key, text] of fields) {
    if (!key.startsWith("file.")) continue;
    const file = key.slice("file.".length);
    if (!isFileName(file) || file === mainFile(language))
      throw new DamagedLink("a file's name is wrong");
    work.files.push([file, text]);
  }
  for (const [key, value] of pairs) {
    const [, file, line] = (key === "break" && /^(.*):(\d+)$/.exec(value)) || [];
    if (file !== undefined) work.breakpoints.push([file, Number(line)]);
  }
  return work;
}

function checkChoice(name: string, value: string, choices: string[]): void {
  if (value !== "" && !choices.includes(value)) {
    throw new DamagedLink(`\`${value.slice(0, 40)}\` is no value for \`${name}\` here`);
  }
}

/** Unlike in a form's query, `+` stays `+`: it is an instruction in all five languages. */
function decode(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    throw new DamagedLink("a `%` in it is not followed by a valid code; write `%` itself as `%25`");
  }
}
