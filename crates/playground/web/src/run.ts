/** Runs a program at full speed. */

import { byId, count } from "./dom.ts";
import type { Report } from "./protocol.ts";
import { drawPicture } from "./reports.ts";
import { FAILURES, type Session } from "./session.ts";
import type { Work } from "./work.ts";

export async function run(session: Session, work: Work): Promise<void> {
  const { remote, output } = session;
  session.begin();
  const rejection = await remote.call("startRun", work);
  if (rejection) return session.reject(rejection);
  let warnings: Report[] = [];
  let milliseconds = 0;
  for (;;) {
    const started = performance.now();
    const progress = await remote.call("advance");
    milliseconds += performance.now() - started;
    output.append(progress.output, progress.written);
    if (progress.picture) drawPicture(byId("drawing", HTMLElement), progress.picture);
    if (progress.warnings.length > 0 || progress.failure) {
      warnings = warnings.concat(progress.warnings);
      session.report(warnings, progress.failure);
    }
    if (progress.status === "waiting") {
      await session.ask(work.switches.escapes);
      session.say("running", "Running");
    } else if (progress.status === "ended") {
      session.end();
      const cost = `after ${count(BigInt(progress.steps), "step")} in ${Math.ceil(milliseconds).toLocaleString("en")} ms`;
      const kind = progress.failure?.kind;
      return session.say(kind ?? "ended", `${kind ? FAILURES[kind] : "Ended"} ${cost}`);
    }
  }
}
