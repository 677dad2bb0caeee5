import type { Signal } from "@preact/signals";
import type { JSX } from "preact";

interface Properties<Name extends string> {
  label: string;
  titles: Record<Name, string>;
  chosen: Signal<Name>;
}

/** Each tab controls the element whose id is its name. */
export function Tabs<Name extends string>({
  label,
  titles,
  chosen,
}: Properties<Name>): JSX.Element {
  const names = Object.keys(titles) as Name[];
  const onKeyDown = ({ key, currentTarget }: KeyboardEvent): void => {
    if (key !== "ArrowLeft" && key !== "ArrowRight") return;
    const index =
      (names.indexOf(chosen.value) + (key === "ArrowLeft" ? names.length - 1 : 1)) % names.length;
    chosen.value = names[index] ?? chosen.value;
    (currentTarget as Element).querySelectorAll("button")[index]?.focus();
  };
  return (
    <div class="tabs" role="tablist" aria-label={label} onKeyDown={onKeyDown}>
      {names.map((name) => (
        <button
          role="tab"
          aria-controls={name}
          aria-selected={name === chosen.value}
          tabIndex={name === chosen.value ? 0 : -1}
          onClick={() => (chosen.value = name)}
        >
          {titles[name]}
        </button>
      ))}
    </div>
  );
}
