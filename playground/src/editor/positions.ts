// The module counts lines and characters, and CodeMirror counts offsets.

import type { Text } from "@codemirror/state";
import type { Extent, Position } from "../machine/protocol";

export function positionOf(text: Text, offset: number): Position {
  const { number, from } = text.lineAt(offset);
  return { line: number - 1, character: offset - from };
}

export function offsetOf(text: Text, { line, character }: Position): number {
  const { from, to } = text.line(Math.min(line + 1, text.lines));
  return Math.min(from + character, to);
}

export function rangeOf(text: Text, { start, end }: Extent): { from: number; to: number } {
  return { from: offsetOf(text, start), to: offsetOf(text, end) };
}
