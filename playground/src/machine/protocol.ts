// What the page, the worker and the module say to each other. See `src/playground/` for the Rust.

import type { Transcript } from "./transcript";

export const PANES = ["python", "casm", "mamba"] as const;
export type Pane = (typeof PANES)[number];
export type Engine = "stack" | "register";

/** One of something for each pane. */
export type Triple<T> = [T, T, T];

export interface Program {
  /** Without an extension. */
  name: string;
  /** The one that holds `text`. */
  pane: Pane;
  text: string;
  omittedPasses: string[];
  fuses: boolean;
}

/** Bytes are Base64. */
export type Request =
  | { kind: "passes" }
  | { kind: "translate"; program: Program }
  | { kind: "diagnose"; pane: Pane; text: string }
  | { kind: "hints"; pane: Pane; text: string }
  | { kind: "hover"; pane: Pane; text: string; position: Position }
  | { kind: "complete"; pane: Pane; text: string; position: Position }
  | { kind: "inside"; program: Program; function?: number }
  | { kind: "open"; name: string; bytes: string }
  | { kind: "convert"; program: Program; extension: "casm" | "masm" | "pyc" }
  | ({ kind: "run" } & Launch)
  | { kind: "compare"; program: Program; input: string; studies: boolean }
  | { kind: "startStepping"; program: Program; input: string }
  | { kind: "giveInput"; line: string | null }
  | ({ kind: "travel"; breakpoints: Triple<number[]> } & Move);

export interface Replies {
  passes: { name: string; summary: string }[];
  translate: Translation;
  diagnose: Problem[];
  hints: { position: Position; label: string }[];
  hover: { extent: Extent; markdown: string } | null;
  complete: {
    extent: Extent;
    choices: { label: string; insertion: string; detail: string }[];
  } | null;
  inside: Inside;
  open: { pane: Pane; text: string };
  convert: string;
  run: Finish;
  compare: Comparison;
  startStepping: Arrival;
  giveInput: null;
  travel: Arrival;
}

export type Reply<T> = { value: T; error?: undefined } | { value?: undefined; error: string };

export interface Translation {
  casm: string | null;
  mamba: string | null;
  /** Lines that go together. 0 is none. */
  links: Triple<number>[];
}

/** Both count from 0. */
export interface Position {
  line: number;
  character: number;
}

export interface Extent {
  start: Position;
  end: Position;
}

export interface Problem {
  extent: Extent;
  severity: "error" | "warning";
  message: string;
  help: string | null;
}

export interface Inside {
  titles: string[];
  chosen: number;
  stages: { pass: string | null; words: string[] }[];
  /** SVG, unless it would be a tangle. */
  graph: string | null;
  words: { bits: number; fields: Field[] }[];
  jar: { offset: number; bytes: number; kind: string; value: string }[];
  jarBytes: number;
}

export interface Field {
  name: string;
  shift: number;
  width: number;
  value: number;
}

export interface Launch {
  program: Program;
  onStack: boolean;
  seed: number;
  input: string;
  files?: Record<string, string>;
  isCounted?: boolean;
  isUnlimited?: boolean;
}

export interface Finish {
  exitStatus: number;
  report: string;
  seconds: number;
  instructions: number | null;
  svg: string | null;
}

export interface Comparison {
  agree: boolean;
  verdict: string;
  /** HTML that the report page's own code has written and escaped. */
  figures: string;
  counts: Triple<Record<number, number>>;
}

export interface Move {
  direction: "forwards" | "backwards";
  stride: "instruction" | "word" | "line" | "over" | "out" | "all";
}

export interface Arrival {
  stop: { step: number; reason: Reason };
  step: Step | null;
  lines: Triple<number>;
}

export type Reason =
  | { kind: "arrived" | "breakpoint" | "start" | "horizon" }
  | { kind: "needs_input"; output: string }
  | { kind: "ended"; output: string; report: string; exit_status: number };

export interface Step {
  calls: string[];
  stack: { place: Place; operands: Slot[]; hidden_operands: number; variables: Slot[] };
  register: { place: Place; registers: Slot[] } | null;
  rows: { step: number; casm: Listed; words: Listed[] }[];
  output: string;
}

export interface Place {
  executed: number;
}

export interface Slot {
  name: string;
  variable: string | null;
  value: string;
  has_changed: boolean;
}

export interface Listed {
  index: number;
  text: string;
  is_next: boolean;
}

export type Question = { kind: "line" } | { kind: "event"; patience: number | null };

export type WindowEvent =
  | { kind: "click" | "drag" | "release"; place: [number, number]; button: number }
  | { kind: "key_press" | "key_release"; key: string }
  | { kind: "timer" | "close" };

/** `null` is the end of the input. */
export type Answer = string | null | WindowEvent;

/** From the module to the worker. */
export type Message = Question | { kind: "picture"; svg: string };

/** From the worker to the page. */
export type Progress = Message | { kind: "output"; transcript: Transcript };
export type Report = Progress | { kind: "reply"; reply: Reply<unknown> };

/** From the page to the worker. */
export type Order =
  | { kind: "request"; module: WebAssembly.Module; request: Request }
  | { kind: "answer"; answer: Answer };
