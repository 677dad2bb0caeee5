// Both machines in lockstep, on the current program.

import { computed, signal } from "@preact/signals";
import { Machine } from "../machine/client";
import type { Arrival, Move, Pane, Reply } from "../machine/protocol";
import { tool } from "./layout";
import { program, work } from "./session";

/** The editors keep these up to date. */
export const breakpoints: Record<Pane, number[]> = { python: [], casm: [], mamba: [] };

export const arrival = signal<Reply<Arrival> | undefined>(undefined);
/** How many requests have had no reply yet. */
export const pending = signal(0);

export const nextLines = computed<Record<Pane, number[]>>(() => {
  const shown = tool.value === "step" ? arrival.value?.value : undefined;
  const [python, casm, mamba] = shown?.lines ?? [0, 0, 0];
  return { python: [python], casm: [casm], mamba: [mamba] };
});

let machine: Machine | undefined;
let lastMove: Move = { direction: "forwards", stride: "instruction" };

export function stopStepping(): void {
  machine?.stop();
  [machine, arrival.value, pending.value] = [undefined, undefined, 0];
}

program.subscribe(stopStepping);

async function arrive(reply: Promise<Reply<Arrival>>): Promise<void> {
  pending.value++;
  arrival.value = await reply;
  pending.value--;
}

export function startStepping(): Promise<void> {
  stopStepping();
  machine = new Machine();
  const input = work.value.input.replace(/[^\n]$/, "$&\n");
  return arrive(machine.call({ kind: "startStepping", program: program.value, input }));
}

export async function travel(move: Move): Promise<void> {
  if (!machine) return;
  const { python, casm, mamba } = breakpoints;
  lastMove = move;
  await arrive(machine.call({ kind: "travel", breakpoints: [python, casm, mamba], ...move }));
}

/** The move that the question interrupted then goes on. */
export function giveInput(line: string | null): Promise<void> {
  void machine?.call({ kind: "giveInput", line });
  return travel(lastMove);
}
