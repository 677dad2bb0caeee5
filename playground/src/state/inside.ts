// What the translator did to one function. It is only asked for while it is on show.

import { effect, signal } from "@preact/signals";
import { Machine, services } from "../machine/client";
import type { Inside, Program, Replies, Reply } from "../machine/protocol";
import { latestOnly } from "./latest";
import { tool } from "./layout";
import { generation, program } from "./session";

export const passes = signal<Replies["passes"]>([]);
void services.call({ kind: "passes" }).then((reply) => (passes.value = reply.value ?? []));

export const chosenFunction = signal<number | undefined>(undefined);
export const inside = signal<Reply<Inside> | undefined>(undefined);

// Translating once for each pass is slow, and must not hold up the panes.
const machine = new Machine();

const look = latestOnly(async ([sent, chosen]: [Program, number | undefined]) => {
  inside.value = await machine.call({ kind: "inside", program: sent, function: chosen });
});

generation.subscribe(() => (chosenFunction.value = undefined));

effect(() => {
  if (tool.value === "inside") look([program.value, chosenFunction.value]);
});
