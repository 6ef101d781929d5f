/** Publishes the project's docs beside the page, so that its links need no other host. */

import { readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { Marked } from "marked";
import type { Plugin } from "vite";

const DOCS = join(import.meta.dirname, "../../../../docs");

function page(name: string, names: string[]): string {
  const marked = new Marked({
    renderer: {
      heading({ tokens, depth, text }) {
        const id = text
          .toLowerCase()
          .replace(/[^\w -]/g, "")
          .replaceAll(" ", "-");
        return `<h${depth} id="${id}">${this.parser.parseInline(tokens)}</h${depth}>`;
      },
      link({ href, tokens }) {
        const text = this.parser.parseInline(tokens);
        const [path = ""] = href.split("#");
        if (href.startsWith("https:")) return `<a href="${href}">${text}</a>`;
        // The rest of the repository is not published.
        const isPublished = path === "" || names.includes(posix.join(posix.dirname(name), path));
        return isPublished ? `<a href="${href.replace(".md", ".html")}">${text}</a>` : text;
      },
      image: () => "",
    },
  });
  const text = readFileSync(join(DOCS, name), "utf8");
  const root = "../".repeat(name.split("/").length);
  return `<!doctype html><html lang="en"><meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'self'; img-src 'self'; base-uri 'none'; form-action 'none'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${/^# (.*)/.exec(text)?.[1]} · esorun</title>
<link rel="icon" href="${root}icon.svg"><link rel="stylesheet" href="${root}docs.css">
<nav><a href="${root}">esorun playground</a></nav><main>${marked.parse(text)}</main></html>`;
}

export function docsPlugin(): Plugin {
  return {
    name: "docs",
    generateBundle() {
      const files = readdirSync(DOCS, { recursive: true, encoding: "utf8" });
      const names = files
        .filter((name) => name.endsWith(".md"))
        .map((name) => name.replaceAll("\\", "/"));
      for (const name of names) {
        this.emitFile({
          type: "asset",
          fileName: `docs/${name.replace(".md", ".html")}`,
          source: page(name, names),
        });
      }
    },
  };
}
