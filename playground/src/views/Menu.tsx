import { useSignal } from "@preact/signals";
import type { JSX } from "preact";
import { useRef } from "preact/hooks";

export interface Item {
  title: string;
  detail?: string;
  choose: () => unknown;
}

/** A button that drops a list of others. `items` is asked each time that it opens. */
export function Menu({ title, items }: { title: string; items: () => Item[] }): JSX.Element {
  const shown = useSignal<Item[] | undefined>(undefined);
  const [menu, opener] = [useRef<HTMLDivElement>(null), useRef<HTMLButtonElement>(null)];
  const close = (): void => {
    shown.value = undefined;
    opener.current?.focus();
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key === "Escape") close();
    if (event.key !== "ArrowDown" && event.key !== "ArrowUp") return;
    const buttons = [...(menu.current?.querySelectorAll("button") ?? [])];
    const index =
      buttons.findIndex((it) => it === event.target) + (event.key === "ArrowUp" ? -1 : 1);
    buttons.at(index % buttons.length)?.focus();
    event.preventDefault();
  };
  const onFocusOut = ({ relatedTarget }: FocusEvent): void => {
    if (!menu.current?.contains(relatedTarget as Node | null)) shown.value = undefined;
  };
  const toggle = (): void => {
    shown.value = shown.value ? undefined : items();
    opener.current?.focus();
  };
  return (
    <div class="menu" ref={menu} onKeyDown={onKeyDown} onFocusOut={onFocusOut}>
      <button ref={opener} aria-expanded={shown.value !== undefined} onClick={toggle}>
        {title}
      </button>
      {shown.value && (
        // Safari gives a button no focus, and a press would close the list before the click.
        <div class="items" onMouseDown={(event) => event.preventDefault()}>
          {shown.value.length === 0 && <p class="aside">Nothing yet.</p>}
          {shown.value.map((item) => (
            <button
              onClick={() => {
                close();
                item.choose();
              }}
            >
              {item.title} {item.detail && <small>{item.detail}</small>}
            </button>
          ))}
        </div>
      )}
    </div>
  );
}
