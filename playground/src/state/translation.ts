// The panes that follow the program, and which of their lines go together.

import { computed, effect, signal } from "@preact/signals";
import { services } from "../machine/client";
import { type Pane, PANES, type Program, type Translation } from "../machine/protocol";
import { latestOnly } from "./latest";
import type { Place } from "./layout";
import { generation, program, work } from "./session";

/** The last that succeeded. It stays on show while the program is half typed. */
const translation = signal<(Translation & { generation: number }) | undefined>(undefined);

/** Why the program does not load, as the command would say it. */
export const failure = signal<string | undefined>(undefined);

export const isLoading = signal(true);

export const pointed = signal<Place | undefined>(undefined);

const translate = latestOnly(async ([sent, itsGeneration]: [Program, number]) => {
  const reply = await services.call({ kind: "translate", program: sent });
  isLoading.value = false;
  if (itsGeneration !== generation.value) return;
  failure.value = reply.error;
  if (!reply.value) return;
  const isNew = translation.value?.generation !== itsGeneration;
  translation.value = { ...reply.value, generation: itsGeneration };
  if (isNew) pointed.value ??= lastOperation(reply.value, sent.pane);
});

generation.subscribe(() => (pointed.value = undefined));

/** Somewhere worth looking at first, since the Mamba listing opens with code that nobody wrote. */
function lastOperation({ links, mamba }: Translation, pane: Pane): Place | undefined {
  const words = mamba?.split("\n") ?? [];
  const link =
    links.findLast((it) => /^\s+OP +(?!next)/.test(words[it[2] - 1] ?? "")) ?? links.at(-1);
  return link && { pane, line: link[PANES.indexOf(pane)] ?? 0 };
}

effect(() => translate([program.value, generation.value]));

const current = computed(() =>
  translation.value?.generation === generation.value ? translation.value : undefined,
);

export const texts = computed<Record<Pane, string>>(() => {
  const { pane, text, leftBehind } = work.value;
  const [casm, mamba] = [current.value?.casm ?? "", current.value?.mamba ?? ""];
  return { python: "", casm, mamba, ...leftBehind, [pane]: text };
});

/** For each pane, the lines that go with the one that is pointed at. */
export const lit = computed<Record<Pane, number[]>>(() => {
  const place = pointed.value;
  const all = failure.value === undefined ? (current.value?.links ?? []) : [];
  const links = place ? all.filter((it) => it[PANES.indexOf(place.pane)] === place.line) : [];
  const column = (index: 0 | 1 | 2): number[] => links.map((it) => it[index]).filter(Boolean);
  return { python: column(0), casm: column(1), mamba: column(2) };
});
