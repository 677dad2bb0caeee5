// Highlighting. It only colours words: whether they make sense is for the module to say.

import { python } from "@codemirror/lang-python";
import {
  HighlightStyle,
  indentUnit,
  StreamLanguage,
  syntaxHighlighting,
} from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { tags } from "@lezer/highlight";
import type { Pane } from "../machine/protocol";

type Rule = [pattern: RegExp, tag: string | null];

const STRING: Rule = [/^[ub]?("(\\.|[^"\\])*"?|'(\\.|[^'\\])*'?)/, "string"];
const NUMBER: Rule = [/^-?\d[\w.]*/, "number"];
const LABEL: Rule = [/^[\w.]+:|^(label|at_)\d+/, "labelName"];
const MNEMONIC: Rule = [/^[A-Z][A-Z_]+\b/, "operatorKeyword"];
const WORD: Rule = [/^\w+/, null];

const CASM: Rule[] = [
  [/^[;#].*/, "comment"],
  [/^(BEGIN|END)\b|^(Function|Class|Constants|Locals|FreeVars|CellVars|Globals):/, "keyword"],
  STRING,
  NUMBER,
  LABEL,
  MNEMONIC,
  WORD,
];

const MAMBA: Rule[] = [
  [/^#.*/, "comment"],
  [/^(ASSEMBLE|END|TRY)\b/, "keyword"],
  [/^(FILE|TRANSLATED|ENTRY|LINE|NAMES?|PARAMETERS|VARIABLES|REGISTERS|JAR|DOC)\b/, "meta"],
  [/^[LG]\d+\b/, "atom"],
  STRING,
  NUMBER,
  LABEL,
  MNEMONIC,
  WORD,
];

function assembly(rules: Rule[], comment: string): Extension {
  return StreamLanguage.define({
    languageData: { commentTokens: { line: comment } },
    token(stream) {
      const rule = rules.find(([pattern]) => stream.match(pattern));
      if (!rule) stream.next();
      return rule?.[1] ?? null;
    },
  });
}

const style = HighlightStyle.define([
  { tag: tags.keyword, class: "keyword" },
  { tag: tags.operatorKeyword, class: "mnemonic" },
  { tag: [tags.comment, tags.meta], class: "comment" },
  { tag: tags.string, class: "string" },
  { tag: [tags.number, tags.bool, tags.null], class: "number" },
  { tag: tags.atom, class: "register-name" },
  { tag: [tags.labelName, tags.function(tags.definition(tags.variableName))], class: "label" },
]);

export function language(pane: Pane): Extension {
  const grammar =
    pane === "python" ? python() : pane === "casm" ? assembly(CASM, ";") : assembly(MAMBA, "#");
  return [grammar, syntaxHighlighting(style), indentUnit.of("    ")];
}
