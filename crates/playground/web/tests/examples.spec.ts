import { existsSync, readFileSync } from "node:fs";
import { examples } from "../plugins/examples.ts";
import { expect, test } from "./page.ts";

const ENDINGS: Record<string, string> = {
  "exit 0": "ended",
  "exit 1": "fault",
  "exit 3": "rejected",
  "exit 4": "limit",
};

for (const lang of ["stape", "bendover", "staple", "tapium", "supertape"]) {
  test(`every ${lang} example gives its snapshot`, async ({ app, page }) => {
    const cases = examples().filter(({ work }) => work.lang === lang);
    expect(cases.length).toBeGreaterThan(8);
    await app.open();
    await app.get("Language").selectOption(lang);
    for (const { name, stem } of cases) {
      await test.step(name, async () => {
        const stored = existsSync(`${stem}.err`) ? readFileSync(`${stem}.err`, "utf8") : "exit 0";
        const [exit = "", error = ""] = stored.split("\n");
        const bytes = readFileSync(`${stem}.out`);
        await app.get("Example").selectOption(name);
        expect(await app.run(ENDINGS[exit])).toBe(
          new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes),
        );
        const size = (await page.locator("#output-size").textContent()) ?? "";
        expect(Number(size.replace(/\D/g, ""))).toBe(bytes.length);
        if (exit !== "exit 0")
          await expect(app.get("Messages")).toContainText(error.replaceAll("`", ""));
      });
    }
  });
}
