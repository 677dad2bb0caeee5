// What the user is working on: all that a link carries and a reload keeps.

import { type Engine, type Pane, PANES, type Program } from "../machine/protocol";

export interface Work extends Program {
  input: string;
  engine: Engine;
  /** The text of the panes on the left of `pane`, which it no longer follows. */
  leftBehind: Partial<Record<Pane, string>>;
}

export const BLANK: Work = {
  name: "program",
  pane: "python",
  text: "",
  omittedPasses: [],
  fuses: true,
  input: "",
  engine: "register",
  leftBehind: {},
};

export const LANGUAGES: Record<Pane, { title: string; extension: string }> = {
  python: { title: "Python", extension: "py" },
  casm: { title: "casm", extension: "casm" },
  mamba: { title: "Mamba", extension: "masm" },
};

export function fileName(work: Work, pane: Pane = work.pane): string {
  return `${work.name}.${LANGUAGES[pane].extension}`;
}

/** An editor has one kind of line end, and its offsets must be those of the text. */
export function withPlainLineEnds(text: string): string {
  return text.replaceAll(/\r\n?/g, "\n");
}

/** Checks what came from a link or from storage. */
export function asWork(value: unknown): Work | undefined {
  const { name, pane, text, omittedPasses, fuses, input, engine, leftBehind } = Object(value);
  const isSound =
    [name, text, input].every(isString) &&
    /^[^/]{1,255}$/.test(name) &&
    PANES.includes(pane) &&
    ["stack", "register"].includes(engine) &&
    typeof fuses === "boolean" &&
    Array.isArray(omittedPasses) &&
    omittedPasses.every(isString) &&
    leftBehind instanceof Object &&
    Object.values(leftBehind).every(isString);
  if (!isSound) return undefined;
  return {
    name,
    pane,
    text: withPlainLineEnds(text),
    omittedPasses,
    fuses,
    input,
    engine,
    leftBehind,
  };
}

function isString(value: unknown): boolean {
  return typeof value === "string";
}
