// What each index in casm refers to, and how deep the stack is, shown after the instruction.

import { type Extension, StateEffect, StateField } from "@codemirror/state";
import {
  Decoration,
  type DecorationSet,
  EditorView,
  ViewPlugin,
  WidgetType,
} from "@codemirror/view";
import { services } from "../machine/client";
import { offsetOf } from "./positions";

/** Hints wait this many milliseconds for a pause in the typing, so that the panes come first. */
const PAUSE = 250;

class Hint extends WidgetType {
  constructor(private readonly label: string) {
    super();
  }

  override eq(other: Hint): boolean {
    return other.label === this.label;
  }

  override ignoreEvent(): boolean {
    return false;
  }

  override toDOM(): HTMLElement {
    const element = Object.assign(document.createElement("span"), { className: "hint" });
    element.dataset.label = this.label;
    return element;
  }
}

const setHints = StateEffect.define<DecorationSet>();

const shown = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (old, { effects, changes }) =>
    effects.find((it) => it.is(setHints))?.value ?? old.map(changes),
  provide: (field) => EditorView.decorations.from(field),
});

async function refresh(view: EditorView): Promise<void> {
  const text = view.state.doc;
  const { value = [] } = await services.call({
    kind: "hints",
    pane: "casm",
    text: text.toString(),
  });
  if (view.state.doc !== text) return;
  const widgets = value.map(({ position, label }) =>
    Decoration.widget({ widget: new Hint(label), side: 1 }).range(offsetOf(text, position)),
  );
  view.dispatch({ effects: setHints.of(Decoration.set(widgets, true)) });
}

const refresher = ViewPlugin.define((view) => {
  let timer = setTimeout(refresh, PAUSE, view);
  return {
    update({ docChanged }): void {
      if (!docChanged) return;
      clearTimeout(timer);
      timer = setTimeout(refresh, PAUSE, view);
    },
    destroy: () => clearTimeout(timer),
  };
});

export const hints: Extension = [shown, refresher];
