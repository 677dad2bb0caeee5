// Lights the counterparts of the line that is pointed at or has the focus.
"use strict";

const LINE = "[data-group], [data-line]";

// The lines under every heading for one line of Python, and the headings themselves.
function underHeadings(table, number) {
  let isUnder = false;
  return [...table.querySelectorAll(".source, td.stack")].filter((cell) => {
    if (cell.dataset.line) isUnder = cell.dataset.line === number;
    return isUnder;
  });
}

function counterparts(line) {
  const table = line.closest("table");
  const chosen = line.dataset.line ? underHeadings(table, line.dataset.line) : [line];
  const groups = new Set(chosen.map((cell) => cell.dataset.group));
  const cells = [...table.querySelectorAll("[data-group]")];
  return [...chosen, ...cells.filter((cell) => groups.has(cell.dataset.group))];
}

let lit = [];

function light(element) {
  const line = element?.closest(LINE);
  lit.forEach((cell) => cell.classList.remove("lit"));
  lit = line ? counterparts(line) : [];
  lit.forEach((cell) => cell.classList.add("lit"));
}

// The next line up or down in the same column. A heading is in both.
function neighbour(line, step) {
  const rows = line.closest("table").rows;
  for (let index = line.parentElement.rowIndex + step; rows[index]; index += step) {
    const cell = rows[index].cells[column] ?? rows[index].cells[0];
    if (cell.matches(LINE)) return cell;
  }
}

function across(line, side) {
  const cells = [...line.parentElement.cells, ...counterparts(line)];
  return cells.find((cell) => cell.matches(`${side}[data-group]`));
}

const MOVES = {
  ArrowUp: (line) => neighbour(line, -1),
  ArrowDown: (line) => neighbour(line, 1),
  ArrowLeft: (line) => across(line, ".stack"),
  ArrowRight: (line) => across(line, ".register"),
};

// The column that the keyboard is in, which a heading does not change.
let column = 0;

for (const table of document.querySelectorAll(".listing")) {
  // Tab stops once in each function, and the arrow keys move within it.
  table.querySelectorAll(LINE).forEach((line, index) => (line.tabIndex = index ? -1 : 0));
  table.addEventListener("keydown", (event) => {
    if (!MOVES[event.key] || event.altKey || event.ctrlKey || event.metaKey) return;
    MOVES[event.key](event.target)?.focus();
    event.preventDefault();
  });
  table.addEventListener("focusin", ({ target }) => {
    table.querySelector("[tabindex='0']").tabIndex = -1;
    target.tabIndex = 0;
    if (target.dataset.group) column = target.cellIndex;
    light(target);
  });
  table.addEventListener("focusout", () => light(null));
  table.addEventListener("mouseover", (event) => light(event.target));
  table.addEventListener("mouseout", () => light(document.activeElement));
}
