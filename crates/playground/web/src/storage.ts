/** Keeps work in the browser. Each piece has an entry of its own, so that none replaces another. */

const KEY = "esorun.work";
const KEPT = 20;

export interface Entry {
  id: string;
  time: number;
  /** The work, as a plain link. */
  link: string;
  /** An example that was only opened is not worth listing. */
  isEdited: boolean;
}

/** The latest first. */
export function entries(): Entry[] {
  try {
    const stored: Entry[] = JSON.parse(localStorage.getItem(KEY) ?? "[]");
    return stored.filter((entry) => typeof entry.link === "string");
  } catch {
    return [];
  }
}

/** What this tab last had, or else what any had. */
export function latest(): Entry | undefined {
  const all = entries();
  return all.find((entry) => entry.id === history.state?.id) ?? all[0];
}

export function newId(): string {
  return crypto.getRandomValues(new Uint32Array(2)).join("-");
}

/** Returns whether the browser took it. */
export function save(entry: Entry): boolean {
  const others = entries().filter((other) => other.isEdited && other.id !== entry.id);
  try {
    localStorage.setItem(KEY, JSON.stringify([entry, ...others.slice(0, KEPT)]));
    // A link in the address would now bring back an older state on a reload.
    if (location.hash || history.state?.id !== entry.id) {
      history.replaceState({ id: entry.id }, "", location.pathname + location.search);
    }
    return true;
  } catch {
    return false;
  }
}
