import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import type { Inside } from "../machine/protocol";
import { chosenFunction, inside, passes } from "../state/inside";
import { BitFields } from "./BitFields";
import { LinkedText } from "./LinkedText";
import { ReportMarkup } from "./ReportMarkup";
import { Tabs } from "./Tabs";

const TITLES = { passes: "Passes", graph: "Graph", bits: "Bits", jar: "Pickle jar" };
const VIEWS = { passes: Stages, graph: Graph, bits: BitFields, jar: Jar };

export function InsideTool(): JSX.Element {
  const view = useSignal<keyof typeof TITLES>("passes");
  const { value, error } = inside.value ?? {};
  const View = VIEWS[view.value];
  return (
    <>
      <div class="controls">
        <select
          aria-label="Function"
          disabled={!value}
          value={value?.chosen}
          onChange={(event) => (chosenFunction.value = event.currentTarget.selectedIndex)}
        >
          {value?.titles.map((title, index) => (
            <option value={index}>{title}</option>
          ))}
        </select>
        <Tabs label="Views of the function" titles={TITLES} chosen={view} />
      </div>
      <div class="body">
        <div id={view.value} class="sheet" tabIndex={0}>
          {value ? (
            <View key={value.chosen} seen={value} />
          ) : (
            <pre class="errors">
              <LinkedText text={error ?? ""} />
            </pre>
          )}
        </div>
      </div>
    </>
  );
}

function Stages({ seen: { stages } }: { seen: Inside }): JSX.Element {
  return (
    <div class="stages">
      {stages.map(({ pass, words }, index) => {
        const summary = passes.value.find((it) => it.name === pass)?.summary;
        const [isNew, isGoing] = [
          absentFrom(stages[index - 1]?.words),
          absentFrom(stages[index + 1]?.words),
        ];
        return (
          <section>
            <h3>
              {pass ? `After ${pass}` : "Before any pass"} <small>{words.length} words</small>
            </h3>
            <p class="aside">{summary ?? "Green is new. Grey goes or changes in the next pass."}</p>
            <ol start={0}>
              {words.map((word) => (
                <li
                  class={[isNew(word) && "new", isGoing(word) && "going"].filter(Boolean).join(" ")}
                >
                  {word}
                </li>
              ))}
            </ol>
          </section>
        );
      })}
    </div>
  );
}

/** Each word of `others` accounts for one that is asked about. A jump's target may have moved. */
function absentFrom(others: string[] | undefined): (word: string) => boolean {
  const left = new Map<string, number>();
  const count = (word: string, by: number): number => {
    const key = word.replace(/at_\d+$/, "");
    return left.set(key, (left.get(key) ?? 0) + by).get(key) ?? 0;
  };
  others?.forEach((word) => count(word, 1));
  return (word) => others !== undefined && count(word, -1) < 0;
}

function Graph({ seen: { graph } }: { seen: Inside }): JSX.Element {
  if (!graph) return <p class="welcome">This function has too many blocks to draw.</p>;
  return (
    <>
      <p class="aside">
        Jumps back are on the left, and jumps forward on the right. An exception takes a dashed arc.
      </p>
      <ReportMarkup html={graph} kind="graph" />
    </>
  );
}

function Jar({ seen: { jar, jarBytes } }: { seen: Inside }): JSX.Element {
  return (
    <table class="jar">
      <caption>
        In the .pyc file, this function's constants and inner functions take{" "}
        {jarBytes.toLocaleString("en")} bytes. UNPICKLE names one by its offset. A constant in a G
        register is in the jar of &lt;start&gt;.
      </caption>
      <thead>
        <tr>
          {["Offset", "Bytes", "Pickle", "Value"].map((title) => (
            <th>{title}</th>
          ))}
        </tr>
      </thead>
      <tbody>
        {jar.map(({ offset, bytes, kind, value }) => (
          <tr>
            {[offset, bytes, kind, value].map((cell) => (
              <td>{cell}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
