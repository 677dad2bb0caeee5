// Turtle programs know keys by Tk's names.

const NAMES: Record<string, string> = {
  " ": "space",
  Enter: "Return",
  Backspace: "BackSpace",
  PageUp: "Prior",
  PageDown: "Next",
  Shift: "Shift_L",
  Alt: "Alt_L",
  "+": "plus",
  "-": "minus",
  "*": "asterisk",
  "/": "slash",
  "=": "equal",
  ".": "period",
  ",": "comma",
  ";": "semicolon",
  ":": "colon",
  "?": "question",
  "!": "exclam",
  "<": "less",
  ">": "greater",
  "[": "bracketleft",
  "]": "bracketright",
};

export function keyName(key: string): string {
  return NAMES[key] ?? key.replace(/^Arrow/, "");
}
