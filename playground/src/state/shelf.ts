// Work that is kept in the browser. Each piece has a key of its own, so tabs never overwrite each other.

import { asWork, type Work } from "./work";

const PREFIX = "mambavm.work.";
/** Where a tab remembers its own piece across a reload. */
const CURRENT = "mambavm.current";
const MOST_PIECES = 40;

export interface Kept {
  key: string;
  work: Work;
  time: number;
}

export function freshKey(): string {
  return PREFIX + crypto.getRandomValues(new Uint32Array(2)).join("-");
}

/** The latest comes first. */
export function everythingKept(): Kept[] {
  const keys = attempt(() => Object.keys(localStorage)) ?? [];
  const all = keys.filter((key) => key.startsWith(PREFIX)).flatMap(read);
  return all.toSorted((one, other) => other.time - one.time);
}

function read(key: string): Kept[] {
  const stored = attempt(() => JSON.parse(localStorage.getItem(key) ?? ""));
  const work = asWork(stored?.work);
  return work ? [{ key, work, time: Number(stored.time) }] : [];
}

/** What this tab had before it was reloaded, or else the latest of any tab. */
export function lastWork(): Work | undefined {
  return (
    asWork(attempt(() => JSON.parse(sessionStorage.getItem(CURRENT) ?? ""))) ??
    everythingKept()[0]?.work
  );
}

export function rememberCurrent(work: Work): void {
  if (attempt(() => (sessionStorage.setItem(CURRENT, JSON.stringify(work)), true))) return;
  attempt(() => sessionStorage.removeItem(CURRENT));
}

/** Tells whether the browser took it. */
export function keep(key: string, work: Work): boolean {
  try {
    const isNew = localStorage.getItem(key) === null;
    localStorage.setItem(key, JSON.stringify({ work, time: Date.now() }));
    if (isNew) prune();
    return true;
  } catch {
    return false;
  }
}

function prune(): void {
  const seen = new Set<string>();
  for (const { key, work } of everythingKept()) {
    const content = JSON.stringify(work);
    if (seen.has(content) || seen.size >= MOST_PIECES) localStorage.removeItem(key);
    else seen.add(content);
  }
}

/** Storage may be turned off, or hold something else. */
export function attempt<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}
