// Breakpoints, which are set by a click on a line's number or by F9, and which move with their lines.

import {
  type EditorState,
  type Extension,
  RangeSet,
  StateEffect,
  StateField,
} from "@codemirror/state";
import {
  type EditorView,
  gutterLineClass,
  GutterMarker,
  keymap,
  lineNumbers,
} from "@codemirror/view";

const MARKER = new (class extends GutterMarker {
  override elementClass = "breakpoint";
})();

/** It takes the start of a line. */
const toggle = StateEffect.define<number>();

const starts = StateField.define<number[]>({
  create: () => [],
  update(before, { changes, effects, newDoc }) {
    const after = new Set(before.map((start) => newDoc.lineAt(changes.mapPos(start, 1)).from));
    for (const effect of effects) {
      if (effect.is(toggle) && !after.delete(effect.value)) after.add(effect.value);
    }
    return [...after];
  },
  provide: (field) =>
    gutterLineClass.from(field, (all) =>
      RangeSet.of(
        all.map((start) => MARKER.range(start)),
        true,
      ),
    ),
});

function toggleAt(view: EditorView, position: number): boolean {
  view.dispatch({ effects: toggle.of(view.state.doc.lineAt(position).from) });
  return true;
}

export const breakpointGutter: Extension = [
  starts,
  lineNumbers({ domEventHandlers: { mousedown: (view, line) => toggleAt(view, line.from) } }),
  keymap.of([{ key: "F9", run: (view) => toggleAt(view, view.state.selection.main.head) }]),
];

export function breakpointLines(state: EditorState): number[] {
  return state.field(starts).map((start) => state.doc.lineAt(start).number);
}
