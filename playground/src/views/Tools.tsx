import type { JSX } from "preact";
import { compare } from "../state/comparison";
import { type Tool, tool } from "../state/layout";
import { run } from "../state/running";
import { hasCasm } from "../state/session";
import { startStepping } from "../state/stepping";
import { CompareTool } from "./CompareTool";
import { InsideTool } from "./InsideTool";
import { RunTool } from "./RunTool";
import { StepTool } from "./StepTool";
import { Switches } from "./Switches";
import { Tabs } from "./Tabs";

const TITLES: Record<Tool, string> = {
  run: "Run",
  compare: "Compare",
  step: "Step",
  inside: "Inside",
};
const VIEWS = { run: RunTool, compare: CompareTool, step: StepTool, inside: InsideTool };

function lacksCasm(): boolean {
  return !hasCasm.value && (tool.value === "compare" || tool.value === "step");
}

export function performCurrentTool(): void {
  if (tool.value === "inside" || lacksCasm()) tool.value = "run";
  void { run, compare, step: startStepping }[tool.value]();
}

export function Tools(): JSX.Element {
  const View = VIEWS[tool.value];
  return (
    <div class="tools">
      <div class="heading">
        <Tabs label="Tools" titles={TITLES} chosen={tool} />
        <Switches />
      </div>
      <section id={tool.value} class="tool" role="tabpanel" aria-label={TITLES[tool.value]}>
        {lacksCasm() ? (
          <p class="welcome">
            This needs both machines, and only the register machine runs Mamba assembly. Start from
            Python or casm.
          </p>
        ) : (
          <View />
        )}
      </section>
    </div>
  );
}
