// The current work, and every way of changing it. Nothing replaces it without a way back.

import { batch, computed, signal } from "@preact/signals";
import { type Pane, PANES, type Program } from "../machine/protocol";
import { EXAMPLES } from "./examples";
import { complain, notice } from "./notice";
import { freshKey, keep, lastWork, rememberCurrent } from "./shelf";
import { BLANK, LANGUAGES, type Work } from "./work";

export const work = signal<Work>(lastWork() ?? EXAMPLES[0]?.work ?? BLANK);

/** Counts the times that the work was replaced as a whole. */
export const generation = signal(0);

// As text, so that a change to the input or the engine translates nothing again.
const programText = computed(() => {
  const { name, pane, text, omittedPasses, fuses } = work.value;
  return JSON.stringify({ name, pane, text, omittedPasses, fuses } satisfies Program);
});
export const program = computed<Program>(() => JSON.parse(programText.value));

/** Mamba assembly has no casm for the stack engine. */
export const hasCasm = computed(() => work.value.pane !== "mamba");

let key = freshKey();
let hasFailedToSave = false;

function save(): void {
  rememberCurrent(work.value);
  const isPristine = [BLANK, ...EXAMPLES.map((it) => it.work)].includes(work.value);
  const hasFailed = !isPristine && !keep(key, work.value);
  if (hasFailed && !hasFailedToSave) {
    complain("The browser will not store this work. Download it before you close the page.");
  }
  hasFailedToSave = hasFailed;
}

export function change(changes: Partial<Work>): void {
  work.value = { ...work.value, ...changes };
  save();
}

/** What was there stays on the shelf, under its own key. */
export function replace(next: Work, text: string): void {
  const previous = work.value;
  batch(() => {
    key = freshKey();
    work.value = next;
    generation.value++;
    notice.value = { text, undo: () => replace(previous, "Your earlier work is back.") };
  });
  save();
}

/** The pane that is typed in becomes the program. `shown` is what every pane held until then. */
export function type(pane: Pane, text: string, shown: Record<Pane, string>): void {
  if (pane === work.value.pane) return change({ text });
  const left = PANES.slice(0, PANES.indexOf(pane)).map((it) => [it, shown[it]]);
  const next = { ...work.value, pane, text, leftBehind: Object.fromEntries(left) };
  replace(next, `The program is now what the ${LANGUAGES[pane].title} pane holds.`);
}
