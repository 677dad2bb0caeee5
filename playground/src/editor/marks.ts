// What the tools show in an editor: lit lines, the line that runs next, and how often each ran.

import { type Range, RangeSet, StateEffect, StateField, type Text } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, gutter, GutterMarker } from "@codemirror/view";

export interface Marks {
  lit: number[];
  next: number[];
  /** By line. */
  counts: Record<number, number>;
  /** The count that gets the deepest shade. */
  hottest: number;
}

export const setMarks = StateEffect.define<Marks>();

class Count extends GutterMarker {
  constructor(private readonly count: number) {
    super();
  }

  override eq(other: Count): boolean {
    return other.count === this.count;
  }

  override toDOM(): Node {
    return document.createTextNode(`${this.count.toLocaleString("en")}×`);
  }
}

interface Drawn {
  lines: DecorationSet;
  counts: RangeSet<Count>;
}

function draw(text: Text, { lit, next, counts, hottest }: Marks): Drawn {
  const exists = (line: number): boolean => line >= 1 && line <= text.lines;
  const styled = (lines: number[], name: string): Range<Decoration>[] =>
    [...new Set(lines)]
      .filter(exists)
      .map((line) => Decoration.line({ class: name }).range(text.line(line).from));
  const counted = Object.entries(counts)
    .filter(([line]) => exists(Number(line)))
    .map(([line, count]) => ({ start: text.line(Number(line)).from, count }));
  const shades = counted.map(({ start, count }) => {
    // The cube root keeps an outer loop visible beside an inner one.
    const style = `--heat: ${Math.cbrt(count / hottest).toFixed(2)}`;
    return Decoration.line({ class: "shaded", attributes: { style } }).range(start);
  });
  return {
    lines: Decoration.set([...shades, ...styled(lit, "lit"), ...styled(next, "next")], true),
    counts: RangeSet.of(
      counted.map(({ start, count }) => new Count(count).range(start)),
      true,
    ),
  };
}

export const marks = StateField.define<Drawn>({
  create: () => ({ lines: Decoration.none, counts: RangeSet.empty }),
  update(drawn, { effects, changes, newDoc }) {
    const given = effects.find((effect) => effect.is(setMarks));
    if (given) return draw(newDoc, given.value);
    return { lines: drawn.lines.map(changes), counts: drawn.counts.map(changes) };
  },
  provide: (field) => [
    EditorView.decorations.from(field, (drawn) => drawn.lines),
    gutter({ class: "counts", markers: (view) => view.state.field(field).counts }),
  ],
});

/** Scrolls the editor, and never the page, until one of these lines can be seen. */
export function reveal(view: EditorView, lines: number[]): void {
  const { scrollDOM: scroller, state } = view;
  const tops = lines
    .filter((line) => line >= 1 && line <= state.doc.lines)
    .map((line) => view.lineBlockAt(state.doc.line(line).from).top);
  const [first, last] = [
    scroller.scrollTop,
    scroller.scrollTop + scroller.clientHeight - 2 * view.defaultLineHeight,
  ];
  if (tops[0] !== undefined && !tops.some((top) => top >= first && top <= last)) {
    scroller.scrollTop = tops[0] - scroller.clientHeight / 3;
  }
}
