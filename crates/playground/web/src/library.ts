/** Where work comes from and goes to: examples, earlier work and links. */

import examples from "virtual:examples";
import { button, byId, element, prose } from "./dom.ts";
import { DamagedLink, plainLink, readLink, readPlainLink, shortLink } from "./link.ts";
import type { Language } from "./protocol.ts";
import { type Entry, entries, latest, newId, save } from "./storage.ts";
import { emptyWork, type Work } from "./work.ts";

export class Library {
  #languages: Language[];
  #read: () => Work;
  #write: (work: Work) => void;
  #picker = byId("example", HTMLSelectElement);
  /** The entry that edits are saved in. */
  #id = newId();
  #isEdited = false;

  constructor(languages: Language[], read: () => Work, write: (work: Work) => void) {
    this.#languages = languages;
    this.#read = read;
    this.#write = write;
    this.#picker.onchange = () => {
      const choice = this.#picker.value;
      const entry = entries().find((it) => it.id === choice);
      if (entry) this.#restore(entry);
      else this.#openExample(this.#read().lang, choice);
    };
    const language = byId("language", HTMLSelectElement);
    language.onchange = () => this.#changeLanguage(language.value);
    byId("share", HTMLButtonElement).onclick = () => this.#share();
    window.onhashchange = () => this.openAddress();
  }

  /** Opens the link in the address, or else the latest work, or else an example. */
  async openAddress(): Promise<void> {
    const earlier = latest();
    const openEarlier = (): void => {
      if (!earlier || !this.#restore(earlier))
        this.#openExample(this.#languages[0]?.name ?? "", "hello", false);
    };
    if (location.hash.length <= 1) return openEarlier();
    try {
      const work = await readLink(location.hash.slice(1), this.#languages);
      // Sharing puts the work's own link in the address.
      if (earlier?.link === plainLink(work)) return openEarlier();
      this.#open(work);
      const own = earlier?.isEdited ? earlier : entries().find((it) => it.isEdited);
      if (own) this.#offerBack("This program came from a link. Your own work is kept.", own);
    } catch (error) {
      if (!(error instanceof DamagedLink)) throw error;
      openEarlier();
      notify("error", ...prose(`This link is damaged: ${error.message}.`));
    }
  }

  /** Saves the work after the user has changed it. */
  save(isEdit = true): void {
    this.#isEdited ||= isEdit;
    if (isEdit) this.#picker.value = "";
    const entry = {
      id: this.#id,
      time: Date.now(),
      link: plainLink(this.#read()),
      isEdited: this.#isEdited,
    };
    if (!save(entry) && isEdit)
      notify("error", "This browser will not keep your work. Share gives a link that holds it.");
  }

  #open(work: Work, entry?: Entry): void {
    // Another tab may be editing any entry but this tab's own, so such work opens as a copy.
    const entryOfTab = entry?.id === history.state?.id ? entry : undefined;
    this.#id = entryOfTab?.id ?? newId();
    this.#isEdited = entryOfTab?.isEdited ?? false;
    this.#write(work);
    byId("notice", HTMLElement).replaceChildren();
    const own = examples.filter((example) => example.work.lang === work.lang);
    const earlier = entries().filter((it) => it.isEdited && it.id !== this.#id);
    const group = (label: string, options: HTMLOptionElement[]): HTMLElement[] =>
      options.length ? [Object.assign(element("optgroup", "", ...options), { label })] : [];
    this.#picker.replaceChildren(
      Object.assign(new Option("choose…", "", true, true), { disabled: true }),
      new Option("an empty file", "(empty)"),
      ...group(
        "Examples",
        own.map(({ name }) => new Option(name)),
      ),
      ...group(
        "Your earlier work",
        earlier.map((it) => new Option(this.#describe(it), it.id)),
      ),
    );
  }

  #describe(entry: Entry): string {
    const language = this.#languages.find((it) => entry.link.split("&")[0] === `lang=${it.name}`);
    const time = new Date(entry.time).toLocaleString(undefined, {
      dateStyle: "medium",
      timeStyle: "medium",
    });
    return `${language?.title}, ${time}`;
  }

  #restore(entry: Entry): boolean {
    try {
      this.#open(readPlainLink(entry.link, this.#languages), entry);
    } catch (error) {
      if (error instanceof DamagedLink) return false;
      throw error;
    }
    this.save(false);
    return true;
  }

  #openExample(lang: string, name: string, isChosen = true): void {
    const example = examples.find((it) => it.work.lang === lang && it.name === name);
    this.#open(example?.work ?? emptyWork(lang));
    if (isChosen) this.save(false);
    this.#picker.value = name;
  }

  /** Text that the user wrote or pasted stays; an example gives way to one in the new language. */
  #changeLanguage(lang: string): void {
    if (!this.#isEdited) {
      this.#openExample(lang, "hello");
      return;
    }
    const work = this.#read();
    this.#open({ ...work, lang, options: { ...work.options, edition: "" }, breakpoints: [] });
    this.save();
  }

  #offerBack(text: string, entry: Entry): void {
    notify(
      "note",
      text,
      button("", "Back to my work", () => this.#restore(entry)),
    );
  }

  async #share(): Promise<void> {
    history.replaceState(history.state, "", `#${await shortLink(this.#read())}`);
    const link = Object.assign(element("input", ""), {
      value: location.href,
      readOnly: true,
      ariaLabel: "Link",
    });
    const text = element("span", "", "Copy this link:");
    notify("note", text, link);
    link.select();
    // The clipboard may be refused, and is absent on a page that is not served securely.
    navigator.clipboard?.writeText(location.href).then(
      () => text.replaceChildren("Link copied."),
      () => {},
    );
  }
}

export function notify(level: "error" | "note", ...content: (Node | string)[]): void {
  const notice = byId("notice", HTMLElement);
  const close = Object.assign(
    button("remove", "×", () => notice.replaceChildren()),
    { ariaLabel: "Dismiss" },
  );
  notice.className = level;
  notice.replaceChildren(element("div", "", ...content), close);
}
