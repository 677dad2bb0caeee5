import type { JSX } from "preact";
import type { Field, Inside } from "../machine/protocol";

const WORD_BITS = 32;

/** Each word of a function, cut into its fields. */
export function BitFields({ seen: { words, stages } }: { seen: Inside }): JSX.Element {
  return (
    <>
      <p class="aside">A register is a number: G0 is 0, and L0 is 64.</p>
      <ol class="words">
        {words.map(({ bits, fields }, index) => (
          <li>
            <code>
              {stages.at(-1)?.words[index]}{" "}
              <small>0x{bits.toString(16).padStart(WORD_BITS / 4, "0")}</small>
            </code>
            <div class="fields">
              {withGaps(fields).map(({ name, shift, width, value }) => (
                <div
                  class={name ? "field" : "field unused"}
                  style={{ gridColumn: `span ${width}` }}
                >
                  <code>{digits(bits, shift, width)}</code>
                  <small>{name && (name === "opcode" ? "op" : `${name} ${value}`)}</small>
                </div>
              ))}
            </div>
          </li>
        ))}
      </ol>
    </>
  );
}

function digits(bits: number, shift: number, width: number): string {
  const all = bits.toString(2).padStart(WORD_BITS, "0");
  return all.slice(WORD_BITS - shift - width, WORD_BITS - shift);
}

/** Bits that the instruction does not use become fields without a name. */
function withGaps(fields: Field[]): Field[] {
  return fields.flatMap((field, index) => {
    const next = fields[index + 1];
    const shift = next ? next.shift + next.width : 0;
    return shift < field.shift
      ? [field, { name: "", shift, width: field.shift - shift, value: 0 }]
      : [field];
  });
}
