import type { JSX } from "preact";
import type { Arrival, Listed, Move, Reason, Slot, Step } from "../machine/protocol";
import { type Piece, tail } from "../machine/transcript";
import {
  arrival,
  giveInput,
  pending,
  startStepping,
  stopStepping,
  travel,
} from "../state/stepping";
import { Console } from "./Console";
import { LinkedText } from "./LinkedText";
import { PreparedInput } from "./PreparedInput";

const MOVES: [title: string, help: string, move: Move][] = [
  ["Rewind", "Back to a breakpoint, or to the start", { direction: "backwards", stride: "all" }],
  ["Line back", "Back one line", { direction: "backwards", stride: "line" }],
  ["Back", "Back one casm instruction (←)", { direction: "backwards", stride: "instruction" }],
  ["Step", "One casm instruction (→)", { direction: "forwards", stride: "instruction" }],
  ["Line", "To the next line, into any call", { direction: "forwards", stride: "line" }],
  ["Over", "To the next line, past any call", { direction: "forwards", stride: "over" }],
  ["Out", "To the end of this call", { direction: "forwards", stride: "out" }],
  ["Continue", "To a breakpoint, or to the end", { direction: "forwards", stride: "all" }],
];

const REASONS: Record<Reason["kind"], string> = {
  arrived: "",
  breakpoint: "At a breakpoint.",
  start: "At the start.",
  horizon: "The program goes on, but is too long to follow any further.",
  needs_input: "Waiting for your answer…",
  ended: "The program has ended.",
};

const OUTPUT_CHARACTERS = 20_000;

export function StepTool(): JSX.Element {
  const { value, error } = arrival.value ?? {};
  const onKeyDown = ({ key }: KeyboardEvent): void => {
    if (key !== "ArrowLeft" && key !== "ArrowRight") return;
    void travel({
      direction: key === "ArrowLeft" ? "backwards" : "forwards",
      stride: "instruction",
    });
  };
  return (
    <>
      <div class="controls" onKeyDown={onKeyDown}>
        <button class={value ? undefined : "primary"} title="Ctrl+Enter" onClick={startStepping}>
          {value ? "Restart" : "Start"}
        </button>
        <button disabled={!value && !pending.value} onClick={stopStepping}>
          Stop
        </button>
        <div class="moves">
          {MOVES.map(([title, help, move]) => (
            <button
              class={value && title === "Step" ? "primary" : undefined}
              title={help}
              disabled={!value}
              onClick={() => travel(move)}
            >
              {title}
            </button>
          ))}
        </div>
        <p role="status">{pending.value ? "Running…" : value && REASONS[value.stop.reason.kind]}</p>
      </div>
      {value ? (
        <div class="body machines">
          {value.step && <Machines step={value.step} />}
          <Surroundings arrived={value} />
        </div>
      ) : (
        <div class="body">
          <div class="sheet">
            {error && (
              <pre class="errors">
                <LinkedText text={error} />
              </pre>
            )}
            <p class="welcome">
              Start runs both machines together, one casm instruction at a time, forwards or back.
              For a breakpoint, click the number of a line in any pane, or press F9.
            </p>
          </div>
          <PreparedInput hint="Lines for input() to read. When they run out, the program asks you." />
        </div>
      )}
    </>
  );
}

function Machines({ step: { stack, register, rows } }: { step: Step }): JSX.Element {
  return (
    <>
      <section class="machine stack" aria-label="Stack machine" tabIndex={0}>
        <h3>
          Stack machine <small>{stack.place.executed.toLocaleString("en")} executed</small>
        </h3>
        <Slots title="Operand stack, top first" slots={stack.operands} />
        {stack.hidden_operands > 0 && <p class="aside">and {stack.hidden_operands} more</p>}
        <Slots title="Variables" slots={stack.variables} />
      </section>
      <section class="machine register" aria-label="Register machine" tabIndex={0}>
        <h3>
          Register machine{" "}
          <small>
            {register ? `${register.place.executed.toLocaleString("en")} executed` : "stopped"}
          </small>
        </h3>
        <Slots title="Register window" slots={register?.registers ?? []} />
      </section>
      <section class="rows" aria-label="Instructions" tabIndex={0}>
        <table>
          <thead>
            <tr>
              <th class="stack">casm</th>
              <th class="register">Mamba</th>
            </tr>
          </thead>
          <tbody>
            {rows.map(({ casm, words }) => (
              <tr>
                <td class="stack">{listed(casm)}</td>
                <td class="register">{words.length > 0 ? words.map(listed) : <i>no word</i>}</td>
              </tr>
            ))}
          </tbody>
        </table>
      </section>
    </>
  );
}

function listed({ text, is_next }: Listed): JSX.Element {
  return <div aria-current={is_next ? "step" : undefined}>{text}</div>;
}

function Slots({ title, slots }: { title: string; slots: Slot[] }): JSX.Element {
  return (
    <table class="slots">
      <caption>
        {title}
        {slots.length === 0 && ": none"}
      </caption>
      <tbody>
        {slots.map(({ name, variable, value, has_changed }) => (
          <tr>
            <th>
              {name} {variable && <b>{variable}</b>}
            </th>
            <td>
              {has_changed ? <mark title="Just changed">{value}</mark> : <span>{value}</span>}
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function Surroundings({ arrived: { stop, step } }: { arrived: Arrival }): JSX.Element {
  const { reason } = stop;
  const pieces: Piece[] = [
    { stream: "output", text: "output" in reason ? reason.output : (step?.output ?? "") },
    { stream: "errors", text: "report" in reason ? reason.report : "" },
  ];
  return (
    <div class="surroundings">
      <ol aria-label="Calls" tabIndex={0}>
        {step?.calls.map((call) => (
          <li>{call}</li>
        ))}
      </ol>
      <Console
        transcript={tail(
          { pieces: pieces.filter((it) => it.text), isCut: false },
          OUTPUT_CHARACTERS,
        )}
        answer={reason.kind === "needs_input" ? giveInput : undefined}
        placeholder="No output yet."
      />
    </div>
  );
}
