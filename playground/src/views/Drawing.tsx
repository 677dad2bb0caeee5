import type { JSX } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { latestOnly } from "../state/latest";
import { happen, isRunning, question } from "../state/running";
import { keyName } from "./keyNames";

// As an image, the SVG could run no script even if a program found a way to put one there.
const paint = latestOnly(async ([image, svg]: [HTMLImageElement, string]) => {
  const old = image.src;
  image.src = URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" }));
  await image.decode().catch(() => undefined);
  URL.revokeObjectURL(old);
});

/** The turtle's window. */
export function Drawing({ svg }: { svg: string }): JSX.Element {
  const [image, heldButton] = [useRef<HTMLImageElement>(null), useRef(0)];
  useEffect(() => void (image.current && paint([image.current, svg])), [svg]);

  const point = (kind: "click" | "drag" | "release", event: PointerEvent): void => {
    if (!image.current || !isRunning.value) return;
    if (kind === "click") {
      heldButton.current = event.button + 1;
      image.current.setPointerCapture(event.pointerId);
    }
    const place = placeIn(svg, image.current.getBoundingClientRect(), event);
    if (heldButton.current) happen({ kind, place, button: heldButton.current });
    if (kind === "release") heldButton.current = 0;
  };
  return (
    <figure class={isRunning.value ? "drawing live" : "drawing"}>
      <img
        ref={image}
        alt="The turtle's drawing"
        tabIndex={0}
        draggable={false}
        onPointerDown={(event) => point("click", event)}
        onPointerMove={(event) => point("drag", event)}
        onPointerUp={(event) => point("release", event)}
        onContextMenu={(event) => isRunning.value && event.preventDefault()}
        onKeyDown={(event) => press("key_press", event)}
        onKeyUp={(event) => press("key_release", event)}
      />
      {isRunning.value && (
        <Closer focusDrawing={() => image.current?.focus({ preventScroll: true })} />
      )}
    </figure>
  );
}

/** The window takes the keyboard when the program first waits on it, unless the user is typing. */
function Closer({ focusDrawing }: { focusDrawing: () => void }): JSX.Element | false {
  const hasWaited = useRef(false);
  hasWaited.current ||= question.value?.kind === "event";
  useEffect(() => {
    if (hasWaited.current && document.activeElement?.matches("button, body")) focusDrawing();
  }, [hasWaited.current]);
  return (
    hasWaited.current && <button onClick={() => happen({ kind: "close" })}>Close the window</button>
  );
}

function press(kind: "key_press" | "key_release", event: KeyboardEvent): void {
  if (!isRunning.value || event.key === "Tab" || event.ctrlKey || event.metaKey) return;
  happen({ kind, key: keyName(event.key) });
  event.preventDefault();
}

/** In the turtle's pixels. The picture is centred in its box, as large as fits. */
function placeIn(svg: string, box: DOMRect, { clientX, clientY }: PointerEvent): [number, number] {
  const view = /viewBox="(.*?)"/.exec(svg)?.[1]?.split(" ").map(Number) ?? [];
  const [left = 0, top = 0, width = 1, height = 1] = view;
  const scale = Math.min(box.width / width, box.height / height);
  const x = left + width / 2 + (clientX - box.left - box.width / 2) / scale;
  const y = top + height / 2 + (clientY - box.top - box.height / 2) / scale;
  return [Math.round(x), -Math.round(y)];
}
