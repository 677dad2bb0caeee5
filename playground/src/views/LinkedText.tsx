import type { JSX } from "preact";
import { PANES } from "../machine/protocol";
import { goTo } from "../state/layout";
import { work } from "../state/session";
import { fileName } from "../state/work";

/** A place as a traceback gives it, or as an error in loading does. */
const PLACE = /File "(.{1,300}?)", line (\d+)|(?<=(?:-->|┌─) )(.{1,300}?):(\d+):\d+/g;

/** Text in which each place in the program leads to its line. */
export function LinkedText({ text }: { text: string }): JSX.Element {
  const parts: (string | JSX.Element)[] = [];
  let end = 0;
  for (const match of text.matchAll(PLACE)) {
    const [file, line] = [match[1] ?? match[3], Number(match[2] ?? match[4])];
    const pane = PANES.find((it) => fileName(work.value, it) === file);
    if (!pane || (pane !== work.value.pane && !work.value.leftBehind[pane])) continue;
    parts.push(
      text.slice(end, match.index),
      <button class="place" onClick={() => goTo(pane, line)}>
        {match[0]}
      </button>,
    );
    end = match.index + match[0].length;
  }
  return <>{[...parts, text.slice(end)]}</>;
}
