import type { JSX } from "preact";
import { passes } from "../state/inside";
import { change, hasCasm, work } from "../state/session";

/** The translator's passes and the engines' fusion, which hold for the panes and every tool. */
export function Switches(): JSX.Element {
  const { omittedPasses, fuses } = work.value;
  const names = passes.value.map((pass) => pass.name);
  const isAll = !names.some((name) => omittedPasses.includes(name));
  const flip = (name: string): void =>
    change({ omittedPasses: names.filter((it) => omittedPasses.includes(it) !== (it === name)) });
  return (
    <div class="switches" role="group" aria-label="Passes and fusion">
      <button
        disabled={!hasCasm.value}
        onClick={() => change({ omittedPasses: isAll ? names : [] })}
      >
        {isAll ? "No passes" : "All passes"}
      </button>
      {passes.value.map(({ name, summary }) => (
        <label title={summary}>
          <input
            type="checkbox"
            disabled={!hasCasm.value}
            checked={!omittedPasses.includes(name)}
            onChange={() => flip(name)}
          />
          {name}
        </label>
      ))}
      <label class="fusion" title="Do several instructions in one dispatch, on both engines">
        <input type="checkbox" checked={fuses} onChange={() => change({ fuses: !fuses })} />
        fusion
      </label>
    </div>
  );
}
