// The programs of the menu. Each teaches one thing, which its opening comment names.

import { PANES } from "../machine/protocol";
import { BLANK, LANGUAGES, type Work } from "./work";

const TEXTS = import.meta.glob<string>("../../examples/*", {
  query: "?raw",
  import: "default",
  eager: true,
});

const TITLES = {
  "squares.py": "A loop, on both machines",
  "expression.py": "An expression and its stack",
  "fibonacci.py": "Calls and recursion",
  "guess.py": "Reading input",
  "closure.py": "Closures and cells",
  "exceptions.py": "Exceptions and tracebacks",
  "passes.py": "What the passes do",
  "tree.py": "Turtle: a recursive tree",
  "sketch.py": "Turtle: clicks, keys and timers",
  "countdown.casm": "Writing casm by hand",
  "factorial.masm": "Writing Mamba by hand",
};

export const EXAMPLES = Object.entries(TITLES).map(([file, title]) => {
  const [name = file, extension] = file.split(".");
  const pane = PANES.find((it) => LANGUAGES[it].extension === extension) ?? BLANK.pane;
  const work: Work = { ...BLANK, name, pane, text: TEXTS[`../../examples/${file}`] ?? "" };
  return { title, work };
});
