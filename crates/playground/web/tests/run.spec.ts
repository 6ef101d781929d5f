import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, test } from "./page.ts";

test("an endless program streams, keeps only its end, and can be stopped", async ({
  app,
  page,
}) => {
  await app.open({ lang: "tapium", code: "+65{.}" });
  await app.get("Run").click();
  await expect(page.locator("#output-size")).toContainText("only the end is kept");
  await app.get("Input").fill("the page still answers");
  await app.get("Stop").click();
  await expect(app.status).toHaveText("Stopped");
  expect(await app.get("Output").textContent()).toBe("A".repeat(100_000));
  await app.write("+66.");
  expect(await app.run()).toBe("B");
});

test("a single long step can be stopped", async ({ app }) => {
  await app.open({ lang: "staple", code: "put;^;50000000;3;" });
  await app.get("Run").click();
  await app.get("Stop").click();
  await expect(app.status).toHaveText("Stopped");
});

test("a runaway program ends at the memory limit, with its place and earlier output", async ({
  app,
  page,
}) => {
  await app.open({ lang: "tapium", code: "+65. {>1000+}" });
  expect(await app.run("limit")).toBe("A");
  await expect(app.get("Messages")).toContainText("the memory limit of 256 MiB was reached");
  await expect(page.locator(".mark-failure")).toHaveText("+");
});

test("results do not depend on 32-bit pointers", async ({ app }) => {
  await app.open({ lang: "tapium", code: "+7 >4294967296 .# <4294967296 .# <4294967296" });
  expect(await app.run("fault")).toBe("07");
});

test("a fault in an included file opens its tab and marks the place", async ({ app, page }) => {
  await app.open({ lang: "tapium", code: "%lib/a.tap\n+65. left" });
  await page.getByRole("button", { name: "New file" }).click();
  await page.getByLabel("Name of the new file").fill("lib/a.tap");
  await page.keyboard.press("Enter");
  await expect(page.locator("[aria-current=true]")).toHaveText("lib/a.tap");
  await app.write('@left "😀" < ;');
  await page.getByRole("button", { name: "program.tap", exact: true }).click();
  expect(await app.run("fault")).toBe("A");
  await expect(app.get("Messages")).toContainText("lib/a.tap:1:11");
  await expect(page.locator(".mark-failure")).toHaveText("<");
});

test("it asks for more input", async ({ app, page }) => {
  await app.open({ lang: "tapium", code: ",{.,}", input: "a", ask: "1" });
  expect(await app.run("waiting")).toBe("a");
  await page.keyboard.type("bc\n");
  await expect(app.get("Output")).toHaveText("abc\n");
  await page.getByRole("button", { name: "End of input" }).click();
  await expect(app.status).toHaveAttribute("data-state", "ended");
});

test("markup is only ever text", async ({ app, page }) => {
  const markup = "<img src=x onerror=alert(1)><b>bold</b>";
  await app.open({
    lang: "tapium",
    code: `"${markup}" .%`,
    [`file.${encodeURIComponent("<b>x")}`]: "",
  });
  expect(await app.run()).toBe(markup);
  await app.write(`%${markup}`);
  await app.run("rejected");
  await expect(app.get("Messages")).toContainText(markup);
  await expect(page.locator("b, img[src=x]")).toHaveCount(0);
  await app.open({ lang: "<b>x</b>" });
  await expect(page.getByRole("alert")).toContainText("<b>x</b>");
});

test("the editor has colours, lints and hover", async ({ app, page }) => {
  await app.open({ lang: "staple", code: '# 😀;\nput; "a\\n;' });
  await expect(page.locator(".token-instruction")).toHaveText("put");
  await expect(app.get("Problems")).toContainText("warning[no-escapes]");
  await page.locator(".token-instruction").hover();
  await expect(page.locator(".hover")).toContainText("put: ");
});

test("it works from the keyboard on a phone's width", async ({ app, page }) => {
  await page.setViewportSize({ width: 360, height: 740 });
  await app.open({ lang: "tapium" });
  const focused = app.get("Program").and(page.locator(":focus"));
  for (let presses = 0; presses < 20 && (await focused.count()) === 0; presses++)
    await page.keyboard.press("Tab");
  await page.keyboard.type("+3 { .# - }");
  await page.keyboard.press("Control+Enter");
  await expect(app.get("Output")).toHaveText("321");
  await page.keyboard.press("Tab");
  await expect(app.get("Program")).not.toBeFocused();
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
});

test("the manuals are beside the page", async ({ app, page }) => {
  await app.open({ lang: "bendover" });
  await page.goto((await page.getByRole("link", { name: "Manual" }).getAttribute("href")) ?? "");
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Bend-over");
});

test("all of it is under 1 MB compressed", () => {
  const files = readdirSync(join(import.meta.dirname, "../../../../target/playground"), {
    recursive: true,
    withFileTypes: true,
  });
  const sizes = files
    .filter((file) => file.isFile())
    .map((file) => gzipSync(readFileSync(join(file.parentPath, file.name))).length);
  expect(sizes.reduce((sum, size) => sum + size)).toBeLessThan(1_000_000);
});
