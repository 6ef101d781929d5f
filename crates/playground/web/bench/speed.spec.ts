/** Times each language's brainfuck interpreter in the page and in the release binary, in turn. */

import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "../tests/page.ts";

const ROOT = join(import.meta.dirname, "../../../..");
const ROUNDS = 3;
/** Each language's extension, and the passes that take it a few tenths of a second. */
const LANGUAGES: [lang: string, extension: string, passes: number][] = [
  ["stape", "stape", 1],
  ["bendover", "bov", 1],
  ["staple", "staple", 16],
  ["tapium", "tap", 16],
  ["supertape", "supertape", 4],
];

for (const [lang, extension, passes] of LANGUAGES) {
  test(lang, async ({ app }) => {
    const file = join(ROOT, "examples", lang, `brainfuck.${extension}`);
    const input = `${"-[>-[-]<-]".repeat(passes)}+++++++[>+++++++<-]>.!\n`;
    await app.open({ lang });
    await app.get("Example").selectOption("brainfuck: greet");
    await app.get("Input").fill(input);
    let [inPage, native] = [Infinity, Infinity];
    for (let round = 0; round < ROUNDS; round++) {
      expect(await app.run()).toBe("1");
      const shown = /in ([\d,]+) ms/.exec((await app.status.textContent()) ?? "")?.[1];
      inPage = Math.min(inPage, Number(shown?.replaceAll(",", "")));
      const started = performance.now();
      const { stdout } = spawnSync(join(ROOT, "target/release/esorun"), [file], { input });
      native = Math.min(native, performance.now() - started);
      expect(String(stdout)).toBe("1");
    }
    console.log(`${lang}: ${inPage} ms in the page, ${(inPage / native).toFixed(1)}× the binary's`);
  });
}
