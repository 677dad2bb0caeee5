import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { mountEditor } from "../editor/editor";
import { type Pane, PANES } from "../machine/protocol";
import { frontPane } from "../state/layout";
import { type, work } from "../state/session";
import { failure, isLoading, texts } from "../state/translation";
import { fileName, LANGUAGES } from "../state/work";
import { LinkedText } from "./LinkedText";
import { Tabs } from "./Tabs";

const TITLES = {
  python: LANGUAGES.python.title,
  casm: LANGUAGES.casm.title,
  mamba: LANGUAGES.mamba.title,
};
const ROLES = { python: "source", casm: "stack machine", mamba: "register machine" };

export function Panes(): JSX.Element {
  return (
    <div class="panes">
      <Tabs label="Panes" titles={TITLES} chosen={frontPane} />
      {PANES.map((pane) => (
        <OnePane pane={pane} />
      ))}
      <p id="keys" hidden>
        Tab indents. Escape and then Tab leaves the editor. F9 sets a breakpoint, and F8 goes to the
        next error.
      </p>
    </div>
  );
}

function OnePane({ pane }: { pane: Pane }): JSX.Element {
  const holder = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => void (holder.current && mountEditor(pane, holder.current)), [pane]);
  const distance = PANES.indexOf(pane) - PANES.indexOf(work.value.pane);
  const isStale = distance < 0 || (distance > 0 && failure.value !== undefined);
  const classes = ["pane", isStale && "stale", pane === frontPane.value && "front"];
  return (
    <section
      id={pane}
      class={classes.filter(Boolean).join(" ")}
      aria-label={`${TITLES[pane]} pane`}
    >
      <div class="heading">
        <h2>{TITLES[pane]}</h2>
        <span class="aside">{ROLES[pane]}</span>
        <span class="standing">{standing(pane, distance)}</span>
      </div>
      <div class="editor" ref={holder} />
      {distance === 0 && failure.value && (
        <details class="failure">
          <summary>{failure.value.split("\n", 1)}</summary>
          <pre>
            <LinkedText text={failure.value} />
          </pre>
        </details>
      )}
    </section>
  );
}

/** `distance` is how far the pane is to the right of the program's own. */
function standing(pane: Pane, distance: number): JSX.Element | string {
  const shown = texts.value;
  if (distance === 0) return <b>{fileName(work.value)}</b>;
  if (distance < 0) {
    return shown[pane] ? (
      <button onClick={() => type(pane, shown[pane], shown)}>Use this again</button>
    ) : (
      "not in use"
    );
  }
  if (isLoading.value) return "loading…";
  return failure.value ? "out of date" : `follows the ${LANGUAGES[work.value.pane].title}`;
}
