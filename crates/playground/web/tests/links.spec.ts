import { expect, Playground, test } from "./page.ts";

test("the plain form can be written by hand, and waits for Run", async ({ app }) => {
  await app.open("lang=tapium&code=,+.%20+3[-].%23&input=a&edition=stack");
  await expect(app.get("Edition")).toHaveValue("stack");
  await expect(app.status).toHaveAttribute("data-state", "idle");
  expect(await app.run()).toBe("b0");
});

for (const [size, padding] of [
  ["short", ""],
  ["long", "\n# é😀 & = %".repeat(400)],
]) {
  test(`a ${size} shared link holds the whole state`, async ({ app, browser }) => {
    const fields = {
      lang: "tapium",
      input: "\r\xE9",
      eof: "keep",
      seed: "7",
      "file.a.tap": "(,.#)4 rand .#",
    };
    await app.open({ ...fields, code: `%a.tap${padding}` });
    const output = await app.run();
    expect(output).toMatch(/^13195169169\d+$/);
    await app.get("Share").click();
    const link = await app.get("Link").inputValue();
    expect(link.includes("#z=")).toBe(size === "long");
    const other = await browser.newPage();
    await other.goto(link);
    await other.getByLabel("Run", { exact: true }).click();
    await expect(other.getByLabel("Output", { exact: true })).toHaveText(output);
    await other.close();
  });
}

test("a damaged link gets a message", async ({ app, page }) => {
  const links = {
    "lang=tapium&code=%E0%A": "not followed by a valid code",
    "lang=cobol": "there is no language cobol",
    "lang=staple&code=put;&&;1;1;": "write & in a value as %26",
    "code=x": "names no language",
    "lang=stape&edition=tape": "tape is no value for edition",
    "z=eJzLSc": "cut short",
  };
  for (const [link, message] of Object.entries(links)) {
    await app.open(link);
    await expect(page.getByRole("alert")).toContainText(message);
  }
});

test("work survives a reload, a link and an example", async ({ app, page }) => {
  await app.open({ lang: "tapium", code: "+1.#" });
  await app.write("+2.#");
  await expect(page).toHaveURL("./");
  await page.reload();
  expect(await app.run()).toBe("2");

  await app.open({ lang: "tapium", code: "+3.#" });
  expect(await app.run()).toBe("3");
  await app.open();
  expect(await app.run()).toBe("2");

  await app.open({ lang: "tapium", code: "+3.#" });
  await app.write("+4.#");
  await page.getByRole("button", { name: "Back to my work" }).click();
  expect(await app.run()).toBe("2");

  await app.get("Example").selectOption("hello");
  await expect(page.locator("optgroup[label='Your earlier work'] option")).toHaveCount(2);
});

test("two tabs keep their own work", async ({ app, page, context }) => {
  await app.open({ lang: "tapium" });
  await app.write("+1.#");
  const other = new Playground(await context.newPage());
  await other.open();
  await other.write("+2.#");
  expect(await other.run()).toBe("2");
  await page.reload();
  expect(await app.run()).toBe("1");
});
