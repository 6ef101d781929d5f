/** Connects the parts of the page. */

import "./style.css";
import { Debugging } from "./debug.ts";
import { byId } from "./dom.ts";
import { Editor } from "./editor/index.ts";
import { Form } from "./form.ts";
import { Library, notify } from "./library.ts";
import { compiled, Remote } from "./remote.ts";
import { reportList } from "./reports.ts";
import { run } from "./run.ts";
import { Session } from "./session.ts";

/** The milliseconds without an edit after which the text is analysed. */
const TYPING_PAUSE = 100;

async function main(): Promise<void> {
  const module = await compiled;
  // A worker of its own keeps the lints coming while a program runs.
  const analyser = new Remote(module);
  const languages = await analyser.call("languages");
  const editor = new Editor(byId("editor", HTMLElement), {
    onEdit,
    onBreakpoints() {
      library.save(false);
      if (debugging.isOpen) void session.guard(() => debugging.setBreakpoints());
    },
    onSwitch() {
      form.drawTabs();
      analyseSoon(0);
    },
    hover: (offset) => analyser.call("hover", offset),
  });
  const form = new Form(languages, editor, onEdit);
  const session = new Session(new Remote(module), editor);
  const debugging = new Debugging(session);
  const library = new Library(
    languages,
    () => form.read(),
    (work) => {
      debugging.close();
      session.reset();
      form.write(work);
    },
  );

  let timer = 0;
  function analyseSoon(delay: number): void {
    clearTimeout(timer);
    const own = window.setTimeout(async () => {
      const { edition, reports, tokens } = await analyser.call(
        "analyse",
        form.read(),
        editor.shown,
      );
      if (own !== timer) return;
      editor.annotate(tokens, reports);
      form.showEdition(edition);
      byId("problems", HTMLElement).replaceChildren(
        ...reportList(reports, (range) => editor.select(range)),
      );
    }, delay);
    timer = own;
  }

  function onEdit(): void {
    // Its places would no longer be those of the text. The editor is in the middle of an update.
    if (debugging.isOpen) queueMicrotask(stop);
    library.save();
    analyseSoon(TYPING_PAUSE);
  }

  function stop(): void {
    if (!session.isActive) return;
    debugging.close();
    session.end();
    session.say("stopped", "Stopped");
  }

  function start(): void {
    debugging.close();
    void session.guard(() => run(session, form.read()));
  }

  await library.openAddress();
  byId("run", HTMLButtonElement).onclick = start;
  byId("stop", HTMLButtonElement).onclick = stop;
  byId("debug", HTMLButtonElement).onclick = () => session.guard(() => debugging.open(form.read()));
  window.onkeydown = (event) => {
    if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) start();
  };
  for (const waiting of document.querySelectorAll<HTMLFieldSetElement>("fieldset"))
    waiting.disabled = false;
}

main().catch((error) => notify("error", `The playground could not start: ${error}`));
