/** The controls that hold the user's work, besides the editor's text. */

import { button, byId, element } from "./dom.ts";
import type { Editor } from "./editor/index.ts";
import type { Language } from "./protocol.ts";
import { emptyWork, isFileName, mainFile, OPTIONS, SWITCHES, type Work } from "./work.ts";

function control(id: string): HTMLInputElement | HTMLSelectElement {
  return id === "edition" || id === "eof"
    ? byId(id, HTMLSelectElement)
    : byId(id, HTMLInputElement);
}

export class Form {
  #languages: Language[];
  #editor: Editor;
  #onEdit: () => void;
  #lang = "";
  #input = byId("input", HTMLTextAreaElement);

  constructor(languages: Language[], editor: Editor, onEdit: () => void) {
    this.#languages = languages;
    this.#editor = editor;
    this.#onEdit = onEdit;
    byId("language", HTMLSelectElement).append(
      ...languages.map((it) => new Option(it.title, it.name)),
    );
    for (const edited of [this.#input, ...[...OPTIONS, ...SWITCHES].map(control)])
      edited.oninput = onEdit;
    const dialog = byId("new-file", HTMLDialogElement);
    const name = byId("file-name", HTMLInputElement);
    name.oninput = () => {
      const isFree = isFileName(name.value) && !editor.names().includes(name.value);
      name.setCustomValidity(
        isFree ? "" : "Choose a name that no other file has, such as lib.tap.",
      );
    };
    byId("add-file", HTMLButtonElement).onclick = () => {
      name.value = "";
      dialog.returnValue = "";
      dialog.showModal();
    };
    dialog.onclose = () => {
      if (dialog.returnValue !== "add") return;
      editor.add(name.value);
      editor.focus();
      onEdit();
    };
  }

  read(): Work {
    const work = emptyWork(this.#lang);
    const [main, ...files] = this.#editor.files();
    for (const option of OPTIONS) work.options[option] = control(option).value;
    for (const option of SWITCHES) work.switches[option] = byId(option, HTMLInputElement).checked;
    return {
      ...work,
      code: main?.[1] ?? "",
      files,
      input: this.#input.value,
      breakpoints: this.#editor.breakpoints(),
    };
  }

  write(work: Work): void {
    const language = this.#languages.find((it) => it.name === work.lang);
    if (!language) return;
    this.#lang = language.name;
    document.documentElement.dataset.lang = language.name;
    document.title = `${language.title} · esorun playground`;
    byId("language", HTMLSelectElement).value = language.name;
    byId("card", HTMLElement).textContent = language.card;
    byId("card-title", HTMLElement).textContent = `${language.title} at a glance`;
    byId("manual", HTMLAnchorElement).href = `docs/languages/${language.name}.html`;
    byId("add-file", HTMLButtonElement).hidden = !language.hasIncludes;
    const edition = byId("edition", HTMLSelectElement);
    edition.replaceChildren(
      new Option("auto", ""),
      ...language.editions.map((name) => new Option(name)),
    );
    byId("edition-field", HTMLElement).hidden = language.editions.length === 0;
    for (const option of OPTIONS) control(option).value = work.options[option];
    for (const option of SWITCHES) byId(option, HTMLInputElement).checked = work.switches[option];
    // Options that change the run must not be out of sight.
    byId("options", HTMLDetailsElement).open =
      OPTIONS.slice(1).some((it) => work.options[it]) || work.switches.warn;
    this.#input.value = work.input;
    this.#editor.load([[mainFile(language), work.code], ...work.files]);
    this.#editor.setBreakpoints(work.breakpoints);
  }

  /** Says which edition the program runs as when none is chosen. */
  showEdition(name: string | null): void {
    const { options, value } = byId("edition", HTMLSelectElement);
    if (options[0]) options[0].text = name && !value ? `auto: ${name}` : "auto";
  }

  drawTabs(): void {
    const editor = this.#editor;
    const tabs = byId("tabs", HTMLElement);
    const hadFocus = tabs.contains(document.activeElement);
    const tab = (name: string, index: number): HTMLElement => {
      const show = button("", name, () => editor.show(name));
      show.ariaCurrent = String(name === editor.shown);
      const remove = button("remove", "×", () => {
        if (!confirm(`Remove ${name} and its text?`)) return;
        editor.remove(name);
        this.drawTabs();
        this.#onEdit();
      });
      remove.ariaLabel = `Remove ${name}`;
      return element("span", "tab", show, ...(index > 0 && name === editor.shown ? [remove] : []));
    };
    tabs.replaceChildren(...editor.names().map(tab));
    if (hadFocus) tabs.querySelector<HTMLElement>("[aria-current=true]")?.focus();
  }
}
