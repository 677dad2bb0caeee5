import type { JSX } from "preact";
import { compare, comparison, isComparing, stopComparing, studies } from "../state/comparison";
import { LinkedText } from "./LinkedText";
import { PreparedInput } from "./PreparedInput";
import { ReportMarkup } from "./ReportMarkup";

export function CompareTool(): JSX.Element {
  const { value, error } = comparison.value ?? {};
  return (
    <>
      <div class="controls">
        <button class="primary" title="Ctrl+Enter" onClick={compare}>
          Compare
        </button>
        <button disabled={!isComparing.value} onClick={stopComparing}>
          Stop
        </button>
        <label title="Add one technique at a time to each engine">
          <input
            type="checkbox"
            checked={studies.value}
            onChange={() => (studies.value = !studies.value)}
          />
          with the study
        </label>
        <p role="status" class={value?.agree === false ? "errors" : undefined}>
          {isComparing.value ? "Running on both engines…" : value && `Result: ${value.verdict}.`}
        </p>
      </div>
      <div class="body">
        <div class="sheet" tabIndex={0}>
          {error && (
            <pre class="errors">
              <LinkedText text={error} />
            </pre>
          )}
          {value && (
            <>
              <p class="aside">
                Times are this browser's, where WebAssembly has no threaded dispatch. Counts are the
                same as the command's.
              </p>
              <ReportMarkup html={value.figures} kind="figures" />
            </>
          )}
          {!comparison.value && (
            <p class="welcome">
              Compare runs the program on both engines and counts what each does. It then shades the
              lines above by how often they ran. Turn a pass off and compare again, to see what it
              was worth.
            </p>
          )}
        </div>
        <PreparedInput hint="A comparison cannot ask you, so put every line for input() here." />
      </div>
    </>
  );
}
