// Underlines, hover help and completion, from the code that the language server uses.

import {
  autocompletion,
  type CompletionContext,
  type CompletionResult,
} from "@codemirror/autocomplete";
import { type Diagnostic, linter } from "@codemirror/lint";
import type { Extension, Text } from "@codemirror/state";
import { hoverTooltip, type Tooltip, tooltips } from "@codemirror/view";
import { services } from "../machine/client";
import type { Pane } from "../machine/protocol";
import { work } from "../state/session";
import { fromMarkdown } from "./markdown";
import { offsetOf, positionOf, rangeOf } from "./positions";

export function assistance(pane: Pane): Extension {
  const common = [
    linter((view) => diagnose(pane, view.state.doc), { delay: 300 }),
    // A pane is too narrow to hold them.
    tooltips({ parent: document.body }),
  ];
  if (pane === "python") return [common, autocompletion({ icons: false })];
  return [
    common,
    hoverTooltip((view, offset) => hover(pane, view.state.doc, offset), { hideOnChange: true }),
    autocompletion({ override: [(context) => complete(pane, context)], icons: false }),
  ];
}

async function diagnose(pane: Pane, text: Text): Promise<Diagnostic[]> {
  if (pane !== work.value.pane) return [];
  const reply = await services.call({ kind: "diagnose", pane, text: text.toString() });
  return (reply.value ?? []).map(({ extent, severity, message, help }) => ({
    ...rangeOf(text, extent),
    severity,
    message: help ? `${message}\nhelp: ${help}` : message,
  }));
}

async function hover(pane: Pane, text: Text, offset: number): Promise<Tooltip | null> {
  const position = positionOf(text, offset);
  const { value } = await services.call({ kind: "hover", pane, text: text.toString(), position });
  if (!value) return null;
  const { from, to } = rangeOf(text, value.extent);
  return { pos: from, end: to, create: () => ({ dom: fromMarkdown(value.markdown) }) };
}

async function complete(pane: Pane, context: CompletionContext): Promise<CompletionResult | null> {
  if (!context.explicit && !context.matchBefore(/[A-Za-z_]\w*/)) return null;
  const text = context.state.doc;
  const position = positionOf(text, context.pos);
  const { value } = await services.call({
    kind: "complete",
    pane,
    text: text.toString(),
    position,
  });
  if (!value) return null;
  const options = value.choices.map(({ label, insertion, detail }) => ({
    label,
    apply: insertion,
    detail,
  }));
  return { from: offsetOf(text, value.extent.start), options, validFor: /^\w+$/ };
}
