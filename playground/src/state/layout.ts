// Which parts of the page are on show.

import { effect, signal } from "@preact/signals";
import type { Pane } from "../machine/protocol";
import { generation, work } from "./session";
import { attempt } from "./shelf";

export type Tool = "run" | "compare" | "step" | "inside";

export interface Place {
  pane: Pane;
  line: number;
}

export const tool = signal<Tool>("run");

/** A narrow screen has room for only this one. */
export const frontPane = signal<Pane>("python");

/** A line that its editor is asked to go to. */
export const destination = signal<Place | undefined>(undefined);

generation.subscribe(() => (frontPane.value = work.value.pane));

export function goTo(pane: Pane, line: number): void {
  frontPane.value = pane;
  destination.value = { pane, line };
}

const THEME = "mambavm.theme";
const system = matchMedia("(prefers-color-scheme: dark)");
const chosenTheme = attempt(() => localStorage.getItem(THEME));

export const isDark = signal(chosenTheme ? chosenTheme === "dark" : system.matches);

system.addEventListener("change", () => (isDark.value = system.matches));
effect(() => void (document.documentElement.dataset.theme = isDark.value ? "dark" : "light"));

export function switchTheme(): void {
  isDark.value = !isDark.value;
  attempt(() => localStorage.setItem(THEME, isDark.value ? "dark" : "light"));
}
