import type { JSX } from "preact";
import { tail } from "../machine/transcript";
import {
  answerLine,
  ending,
  engine,
  isRunning,
  picture,
  question,
  run,
  stop,
  transcript,
} from "../state/running";
import { change, hasCasm } from "../state/session";
import { Console } from "./Console";
import { Drawing } from "./Drawing";
import { PreparedInput } from "./PreparedInput";

/** While output may still be pouring in, laying out more characters would slow the page. */
const LIVE_CHARACTERS = 12_000;

const WELCOME =
  "Press Run, or Ctrl+Enter. Point at a line above to light what it became, and type in any pane: those on its right follow.";

export function RunTool(): JSX.Element {
  return (
    <>
      <div class="controls">
        <button class="primary" title="Ctrl+Enter" onClick={run}>
          Run
        </button>
        <button disabled={!isRunning.value} onClick={() => stop()}>
          Stop
        </button>
        <div class="choice" role="radiogroup" aria-label="Engine">
          {(["stack", "register"] as const).map((name) => (
            <label class={name}>
              <input
                type="radio"
                name="engine"
                checked={engine.value === name}
                disabled={!hasCasm.value && name === "stack"}
                onChange={() => change({ engine: name })}
              />
              {name} engine
            </label>
          ))}
        </div>
        <Status />
      </div>
      <div class="body">
        <Output />
        <Picture />
        <PreparedInput hint="Lines for input() to read. When they run out, the program asks you." />
      </div>
    </>
  );
}

function Status(): JSX.Element {
  const asked = question.value;
  const isIdle = asked?.kind === "event" && asked.patience === null;
  const waiting =
    asked?.kind === "line" ? "Waiting for your answer…" : isIdle && "Waiting for clicks and keys…";
  return <p role="status">{isRunning.value ? waiting || "Running…" : ending.value}</p>;
}

function Picture(): JSX.Element | false {
  return picture.value !== undefined && <Drawing svg={picture.value} />;
}

function Output(): JSX.Element {
  const isAsking = question.value?.kind === "line";
  const isPouring = isRunning.value && !isAsking;
  return (
    <Console
      transcript={isPouring ? tail(transcript.value, LIVE_CHARACTERS) : transcript.value}
      answer={isAsking ? answerLine : undefined}
      placeholder={isRunning.value || ending.value ? "No output." : WELCOME}
    />
  );
}
