// The end of a program's output. An endless one must not fill the memory.

export interface Piece {
  /** `input` is what the user answered. */
  stream: "output" | "errors" | "input";
  text: string;
}

export interface Transcript {
  pieces: Piece[];
  /** Whether something came before the first piece. */
  isCut: boolean;
}

export const EMPTY: Transcript = { pieces: [], isCut: false };

const KEPT_CHARACTERS = 400_000;
/** Each piece becomes an element, which costs the page as much as this many characters. */
const PIECE_COST = 50;

export function append(pieces: Piece[], piece: Piece): void {
  const last = pieces.at(-1);
  if (last?.stream === piece.stream) {
    pieces[pieces.length - 1] = { stream: last.stream, text: last.text + piece.text };
  } else {
    pieces.push(piece);
  }
}

export function tail({ pieces, isCut }: Transcript, room = KEPT_CHARACTERS): Transcript {
  const kept: Piece[] = [];
  for (const { stream, text } of pieces.toReversed()) {
    if (text.length > room) {
      if (room > 0) kept.push({ stream, text: text.slice(-room).replace(/^.{0,200}\n/, "") });
      return { pieces: kept.toReversed(), isCut: true };
    }
    kept.push({ stream, text });
    room -= text.length + PIECE_COST;
  }
  return { pieces, isCut };
}

export function joined(earlier: Transcript, later: Transcript): Transcript {
  if (later.isCut) return later;
  const pieces = [...earlier.pieces];
  for (const piece of later.pieces) append(pieces, piece);
  return tail({ pieces, isCut: earlier.isCut });
}
