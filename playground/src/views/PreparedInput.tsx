import type { JSX } from "preact";
import { typed } from "../state/running";
import { change, work } from "../state/session";

function keepAnswers(): void {
  change({ input: work.value.input.replace(/[^\n]$/, "$&\n") + typed.value });
  typed.value = "";
}

export function PreparedInput({ hint }: { hint: string }): JSX.Element {
  return (
    <div class="prepared">
      <label for="input">Input</label>
      <textarea
        id="input"
        placeholder={hint}
        spellcheck={false}
        autocapitalize="off"
        value={work.value.input}
        onInput={(event) => change({ input: event.currentTarget.value })}
      />
      {typed.value && <button onClick={keepAnswers}>Add the answers that I typed</button>}
    </div>
  );
}
