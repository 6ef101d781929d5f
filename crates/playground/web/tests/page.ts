import { test as base, expect, type Locator, type Page } from "@playwright/test";

export { expect };

export class Playground {
  readonly page: Page;
  readonly status: Locator;

  constructor(page: Page) {
    this.page = page;
    this.status = page.getByRole("status");
  }

  get(label: string): Locator {
    return this.page.getByLabel(label, { exact: true });
  }

  async open(fields: Record<string, string> | string = ""): Promise<void> {
    const encode = ([name, value]: [string, string]): string =>
      `${name}=${encodeURIComponent(value)}`;
    const link = typeof fields === "string" ? fields : Object.entries(fields).map(encode).join("&");
    await this.page.goto("about:blank");
    await this.page.goto(link ? `./#${link}` : "./");
    await expect(this.get("Run")).toBeEnabled();
  }

  /** Replaces the text in the editor. */
  async write(text: string): Promise<void> {
    await this.get("Program").press("Control+a");
    await this.page.keyboard.insertText(text);
  }

  /** Runs the program to its end, and gives its output. */
  async run(ending = "ended"): Promise<string> {
    await this.get("Run").click();
    await expect(this.status).toHaveAttribute("data-state", ending);
    return (await this.get("Output").textContent()) ?? "";
  }
}

/** Every test also fails on an uncaught error, a breach of the policy, or a request elsewhere. */
export const test = base.extend<{ app: Playground }>({
  app: async ({ page, baseURL }, use) => {
    const problems: string[] = [];
    page.on("pageerror", (error) => problems.push(String(error)));
    page.on("console", (message) => message.type() === "error" && problems.push(message.text()));
    page.on(
      "request",
      (request) => request.url().startsWith(baseURL ?? "") || problems.push(request.url()),
    );
    await use(new Playground(page));
    expect(problems).toEqual([]);
  },
});
