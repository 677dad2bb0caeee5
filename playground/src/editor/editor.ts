// One pane's editor, tied to the state of the page.

import { closeBrackets } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap, indentWithTab } from "@codemirror/commands";
import { bracketMatching, indentOnInput } from "@codemirror/language";
import { lintKeymap } from "@codemirror/lint";
import { searchKeymap } from "@codemirror/search";
import {
  Annotation,
  type ChangeSpec,
  EditorState,
  type Extension,
  Transaction,
} from "@codemirror/state";
import {
  EditorView,
  highlightSpecialChars,
  keymap,
  placeholder,
  type ViewUpdate,
} from "@codemirror/view";
import { effect } from "@preact/signals";
import { type Pane, PANES } from "../machine/protocol";
import { comparison } from "../state/comparison";
import { destination, frontPane, tool } from "../state/layout";
import { generation, type } from "../state/session";
import { breakpoints, nextLines } from "../state/stepping";
import { lit, pointed, texts } from "../state/translation";
import { LANGUAGES } from "../state/work";
import { assistance } from "./assistance";
import { breakpointGutter, breakpointLines } from "./breakpoints";
import { hints } from "./hints";
import { language } from "./languages";
import { marks, reveal, setMarks } from "./marks";

/** On a change that the user did not type. */
const following = Annotation.define<true>();

export function mountEditor(pane: Pane, parent: HTMLElement): void {
  const view = new EditorView({ parent, extensions: extensions(pane) });
  let shownGeneration = generation.value;

  // An editor takes no change while it is reporting one, so each of these waits for its turn.
  effect(() => {
    const [, isReplaced] = [texts.value, shownGeneration !== generation.value];
    shownGeneration = generation.value;
    queueMicrotask(() => follow(view, pane, isReplaced));
  });
  effect(() => {
    // Replacing a text wipes its marks.
    void texts.value;
    const all = (tool.value === "compare" && comparison.value?.value?.counts) || [];
    const hottest = all.flatMap((it) => Object.values(it)).reduce((a, b) => Math.max(a, b), 1);
    const counts = all[PANES.indexOf(pane)] ?? {};
    const given = { lit: lit.value[pane], next: nextLines.value[pane], counts, hottest };
    queueMicrotask(() => view.dispatch({ effects: setMarks.of(given) }));
  });
  const show = (lines: number[]): void =>
    // A pane that has only just come to the front has yet to measure its lines.
    view.requestMeasure({
      read: () => {},
      write: () => requestAnimationFrame(() => reveal(view, lines)),
    });
  lit.subscribe((lines) => pointed.value?.pane !== pane && show(lines[pane]));
  nextLines.subscribe((lines) => show(lines[pane]));
  frontPane.subscribe(() => show([...nextLines.value[pane], ...lit.value[pane]]));
  destination.subscribe((place) => {
    if (place?.pane === pane) requestAnimationFrame(() => select(view, place.line));
  });
}

function extensions(pane: Pane): Extension {
  const { title } = LANGUAGES[pane];
  return [
    breakpointGutter,
    marks,
    history(),
    highlightSpecialChars(),
    bracketMatching(),
    closeBrackets(),
    indentOnInput(),
    language(pane),
    pane === "casm" ? hints : [],
    assistance(pane),
    placeholder(`Type ${title} here`),
    // The page has its own use for Ctrl-Enter.
    keymap.of([{ key: "Mod-Enter", run: () => true }, indentWithTab]),
    keymap.of([...defaultKeymap, ...historyKeymap, ...searchKeymap, ...lintKeymap]),
    EditorView.contentAttributes.of({ "aria-label": title, "aria-describedby": "keys" }),
    // An error may appear below, and must not cover the line that is being typed.
    EditorView.scrollMargins.of(() => ({ bottom: 40 })),
    EditorView.updateListener.of((update) => report(pane, update)),
    EditorView.domEventHandlers({
      mousemove: (event, view) => point(pane, view, view.posAtCoords(event, false)),
      // The page opens a file that is dropped, so the editor must not paste it.
      drop: (event) => Boolean(event.dataTransfer?.files.length),
    }),
  ];
}

function report(pane: Pane, { view, state, transactions, selectionSet }: ViewUpdate): void {
  if (transactions.some((it) => it.docChanged && !it.annotation(following))) {
    type(pane, state.doc.toString(), texts.value);
  }
  if (selectionSet) point(pane, view, state.selection.main.head);
  breakpoints[pane] = breakpointLines(state);
}

function point(pane: Pane, view: EditorView, position: number): void {
  const line = view.state.doc.lineAt(position).number;
  if (pointed.value?.pane !== pane || pointed.value.line !== line) pointed.value = { pane, line };
}

function follow(view: EditorView, pane: Pane, isReplaced: boolean): void {
  const [old, text] = [view.state.doc.toString(), texts.value[pane]];
  if (old === text) return;
  if (isReplaced) {
    view.setState(EditorState.create({ doc: text, extensions: extensions(pane) }));
    breakpoints[pane] = [];
  } else {
    const annotations = [following.of(true), Transaction.addToHistory.of(false)];
    view.dispatch({ changes: difference(old, text), annotations });
  }
}

/** Leaving both ends alone keeps the scroll position and the breakpoints. */
function difference(old: string, text: string): ChangeSpec {
  const most = Math.min(old.length, text.length);
  let [start, end] = [0, 0];
  while (start < most && old[start] === text[start]) start++;
  while (end < most - start && old.at(-1 - end) === text.at(-1 - end)) end++;
  return { from: start, to: old.length - end, insert: text.slice(start, text.length - end) };
}

function select(view: EditorView, line: number): void {
  const { doc } = view.state;
  const { from, text } = doc.line(Math.max(1, Math.min(line, doc.lines)));
  view.focus();
  view.dispatch({
    selection: { anchor: from + Math.max(0, text.search(/\S/)) },
    scrollIntoView: true,
  });
}
