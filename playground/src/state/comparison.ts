// Comparing the engines on the current program.

import { computed, signal } from "@preact/signals";
import { Machine } from "../machine/client";
import type { Comparison, Reply } from "../machine/protocol";
import { program, work } from "./session";

export const comparison = signal<Reply<Comparison> | undefined>(undefined);
export const studies = signal(true);

const machine = signal<Machine | undefined>(undefined);
export const isComparing = computed(() => machine.value !== undefined);

export function stopComparing(): void {
  machine.value?.stop();
  machine.value = undefined;
}

export async function compare(): Promise<void> {
  stopComparing();
  machine.value = new Machine();
  const { input } = work.value;
  comparison.value = await machine.value.call({
    kind: "compare",
    program: program.value,
    input,
    studies: studies.value,
  });
  stopComparing();
}

// Counts of another text would shade the wrong lines.
program.subscribe(() => {
  stopComparing();
  comparison.value = undefined;
});
