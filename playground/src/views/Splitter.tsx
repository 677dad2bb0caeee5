import { effect, signal } from "@preact/signals";
import type { JSX } from "preact";

const [LEAST, MOST, STEP] = [15, 85, 5];

/** The panes' part of the height, in percent. */
const share = signal(52);
effect(() => document.documentElement.style.setProperty("--panes", `${share.value}%`));

function resize(percent: number): void {
  share.value = Math.min(MOST, Math.max(LEAST, percent));
}

function drag(handle: HTMLElement, { pointerId, clientY }: PointerEvent): void {
  const whole = handle.parentElement?.getBoundingClientRect();
  if (whole && handle.hasPointerCapture(pointerId))
    resize((100 * (clientY - whole.top)) / whole.height);
}

export function Splitter(): JSX.Element {
  return (
    <div
      class="splitter"
      role="separator"
      tabIndex={0}
      aria-label="Height of the panes"
      aria-valuenow={Math.round(share.value)}
      onPointerDown={(event) => event.currentTarget.setPointerCapture(event.pointerId)}
      onPointerMove={(event) => drag(event.currentTarget, event)}
      onKeyDown={({ key }) => resize(share.value + ({ ArrowUp: -STEP, ArrowDown: STEP }[key] ?? 0))}
    />
  );
}
