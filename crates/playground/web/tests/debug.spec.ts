import { expect, test } from "./page.ts";

test("steps forwards and back, with the slider and with breakpoints", async ({ app, page }) => {
  await app.open({ lang: "tapium", code: "+65 .\n# a comment\n+ .\n+ ." });
  await app.get("Debug").click();
  await expect(app.status).toHaveText("Paused at step 0");
  await app.get("Step forward").click({ clickCount: 2 });
  await expect(app.status).toHaveText("Paused at step 2");
  await expect(app.get("Output")).toHaveText("A");
  await app.get("Step back").click();
  await expect(app.get("Output")).toHaveText("");
  await expect(page.locator(".mark-next")).toHaveText(".");
  await expect(page.locator("#picture .tone-data").first()).toContainText("65");

  await app.get("Position").fill("6");
  await expect(app.status).toHaveText("Ended after 6 steps");
  await expect(app.get("Output")).toHaveText("ABC");

  await page.locator(".cm-lineNumbers").getByText("2", { exact: true }).click();
  await expect(page.locator(".breakpoint")).toHaveText("3");
  await page.getByRole("button", { name: "Reverse" }).click();
  await expect(app.status).toHaveText("Paused at step 2");
  await page.getByRole("button", { name: "Play" }).click();
  await expect(app.status).toHaveText("Ended after 6 steps");
});

test("an endless program can be paused, and an edit ends the debugging", async ({ app, page }) => {
  await app.open({ lang: "tapium", code: "+{}" });
  await app.get("Debug").click();
  await page.getByRole("button", { name: "Continue" }).click();
  await page.getByRole("button", { name: "Pause" }).click();
  await expect(app.status).toHaveAttribute("data-state", "paused");
  await app.write("+");
  await expect(app.status).toHaveText("Stopped");
});

test("says why a step did nothing", async ({ app }) => {
  await app.open({ lang: "stape", edition: "pointer", code: "2 1HI*O_", input: "21" });
  await app.get("Debug").click();
  await expect(app.status).toHaveText("Paused at step 0");
  await app.get("Position").fill("6");
  await expect(app.get("Messages")).toContainText("* did nothing");
});
