// One run of the current program: its output, its picture, and what it is waiting for.

import { batch, computed, signal } from "@preact/signals";
import { Machine } from "../machine/client";
import type { Answer, Finish, Progress, Question, Reply, WindowEvent } from "../machine/protocol";
import { EMPTY, joined, type Piece } from "../machine/transcript";
import { generation, hasCasm, program, work } from "./session";

/** A timer in a browser overflows beyond this many milliseconds. */
const LONGEST_WAIT = 2 ** 31 - 1;
/** The page is painted at most once in this many milliseconds, however much the program writes. */
const PAINTING_TIME = 40;

const machine = signal<Machine | undefined>(undefined);
export const isRunning = computed(() => machine.value !== undefined);
export const engine = computed(() => (hasCasm.value ? work.value.engine : "register"));

export const transcript = signal(EMPTY);
export const picture = signal<string | undefined>(undefined);
export const question = signal<Question | undefined>(undefined);
/** How the last run ended. */
export const ending = signal("");
/** The lines that were typed in this run, rather than read from the prepared input. */
export const typed = signal("");

let unpainted = EMPTY;
let painting: number | undefined;
let events: WindowEvent[] = [];
let patience: number | undefined;

export async function run(): Promise<void> {
  clear();
  machine.value = new Machine();
  const request = {
    kind: "run",
    program: program.value,
    onStack: engine.value === "stack",
    seed: Math.floor(Math.random() * Number.MAX_SAFE_INTEGER),
    input: work.value.input,
  } as const;
  finish(await machine.value.call(request, listen));
}

export function stop(how = "Stopped."): void {
  batch(() => {
    machine.value?.stop();
    [machine.value, question.value, ending.value, events] = [undefined, undefined, how, []];
    clearTimeout(patience);
    paint();
  });
}

function clear(): void {
  stop("");
  [transcript.value, picture.value, typed.value] = [EMPTY, undefined, ""];
}

generation.subscribe(clear);

function listen(progress: Progress): void {
  if (progress.kind === "output") {
    unpainted = joined(unpainted, progress.transcript);
    painting ??= window.setTimeout(paint, PAINTING_TIME);
  } else if (progress.kind === "picture") {
    picture.value = progress.svg;
  } else {
    paint();
    question.value = progress;
    if (progress.kind === "event") awaitEvent(progress.patience);
  }
}

function paint(): void {
  clearTimeout(painting);
  if (unpainted !== EMPTY) transcript.value = joined(transcript.peek(), unpainted);
  [unpainted, painting] = [EMPTY, undefined];
}

function finish({ value, error }: Reply<Finish>): void {
  const report: Piece = { stream: "errors", text: value?.report ?? error ?? "" };
  if (report.text) unpainted = joined(unpainted, { pieces: [report], isCut: false });
  picture.value = value?.svg ?? picture.value;
  if (!value) return stop("It did not finish.");
  const time = `${(value.seconds * 1000).toFixed(1)} ms in this browser`;
  const how = value.exitStatus === 0 ? "Finished" : `Exited with status ${value.exitStatus}`;
  stop(`${how} after ${time}.`);
}

function answer(given: Answer): void {
  clearTimeout(patience);
  question.value = undefined;
  machine.value?.answer(given);
}

export function answerLine(line: string | null): void {
  typed.value += line ?? "";
  answer(line);
}

function awaitEvent(milliseconds: number | null): void {
  const event = events.shift();
  if (event) return answer(event);
  if (milliseconds === null) return;
  patience = window.setTimeout(
    () => answer({ kind: "timer" }),
    Math.min(milliseconds, LONGEST_WAIT),
  );
}

/** An event waits its turn while the program is busy. Of several drags, only the last matters. */
export function happen(event: WindowEvent): void {
  if (question.value?.kind === "event") return answer(event);
  if (event.kind === "drag" && events.at(-1)?.kind === "drag") events.pop();
  if (isRunning.value) events.push(event);
}
