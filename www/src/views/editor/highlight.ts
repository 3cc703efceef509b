/** Colours only what is on screen, line by line, so the size of the document does not matter. */

import type { Extension } from "@codemirror/state";
import {
  Decoration,
  type EditorView,
  MatchDecorator,
  ViewPlugin,
  type ViewUpdate,
} from "@codemirror/view";

/** Each key is a CSS class; the first pattern to match wins. Matches of `name` stay plain. */
export type Tokens = Record<string, RegExp>;

const NAME = String.raw`[\p{L}\p{M}\p{N}_]`;
const words = (pattern: string): RegExp => new RegExp(`(?:${pattern})(?!${NAME})`, "u");

export const FORMULA: Tokens = {
  comment: new RegExp(`(?:%|//|#(?!${NAME})).*`, "u"),
  keyword: words(
    String.raw`forall|exists|(?:if|then|else|therefore)(?=,?\s+[\p{L}(!~¬\\]|:)|let(?=\s+\p{L})|weight(?=\s+\p{L}\S*\s*=\s*[\d.])|soft(?=\s*[\d:])|(?:atleast|atmost|exactly)(?=\s*\()`,
  ),
  constant: words(String.raw`true|false|\d+|\\top|\\bot|⊤|⊥`),
  operator: words(
    String.raw`not|and|xor|or|implies|iff|\\[a-z]+|(?<=(?:${NAME}|[)\]'])\s+)(?:v|nand|nor|xnor)(?=\s+\S)`,
  ),
  name: new RegExp(String.raw`${NAME}+(?:\[[^\]]*\]|(?<=_)\{[^}]*\})*`, "u"),
  quantifier: /[∀∃#?⊢⊨∴]/u,
  symbol: /[^\s()[\]{},;.:\p{L}\p{N}_%]/u,
};

export const MODEL: Tokens = {
  comment: /(?:%|\/\/|#).*/u,
  keyword: words(
    String.raw`(?<=^\s*)(?:param|var|let|show(?:\s+(?:grid|graph))?|m(?:in|ax)imi[sz]e|therefore)|for|where|boxes|soft|if|then|else|(?:all|any|sum|count|min|max|distinct|abs|size|exactly|atleast|atmost)(?=\s*\()`,
  ),
  constant: new RegExp(String.raw`"[^"]*"|${words(String.raw`true|false|\d+`).source}`, "u"),
  operator: words(String.raw`not|and|xor|or|implies|iff|in|div|mod|\\[a-z]+`),
  name: new RegExp(`${NAME}+`, "u"),
  quantifier: /[⊢⊨∴]/u,
  symbol: /\.\.|[^\s()[\]{},;.:\p{L}\p{N}_%]/u,
};

const DIMACS: Tokens = {
  comment: /^\s*c.*|%.*/u,
  keyword: /^\s*(?:p\s.*|[aeh](?=\s)|x)/u,
  negative: /[-−]\d+/u,
  name: /[1-9]\d*/u,
  terminator: /0/u,
};

const QCIR: Tokens = {
  comment: /#.*/u,
  keyword: /(?:free|exists|forall|output)(?=\s*\()/u,
  operator: /(?:and|or|xor|ite)(?=\s*\()/u,
  negative: new RegExp(`[-−]${NAME}+`, "u"),
  name: new RegExp(`${NAME}+`, "u"),
};

const OPB: Tokens = {
  comment: /^\s*\*.*/u,
  keyword: /m(?:in|ax):/u,
  name: new RegExp(String.raw`\p{L}${NAME}*`, "u"),
  constant: /[-−+]?\d+/u,
  symbol: /[<>=~≤≥]/u,
};

export function tokensOf(format: string): Tokens {
  return { formula: FORMULA, model: MODEL, qcir: QCIR, opb: OPB }[format] ?? DIMACS;
}

/** Matches any token, in a group that is named for its class. */
export function patternOf(tokens: Tokens): RegExp {
  const groups = Object.entries(tokens).map(([name, { source }]) => `(?<${name}>${source})`);
  return new RegExp(groups.join("|"), "giu");
}

export function highlighter(tokens: Tokens): Extension {
  const marks = Object.keys(tokens)
    .filter((name) => name !== "name")
    .map((name) => ({ name, mark: Decoration.mark({ class: `token-${name}` }) }));
  const matcher = new MatchDecorator({
    regexp: patternOf(tokens),
    decoration: (match) =>
      marks.find(({ name }) => match.groups?.[name] !== undefined)?.mark ?? null,
  });
  const create = (
    view: EditorView,
  ): { marks: ReturnType<typeof matcher.createDeco>; update(update: ViewUpdate): void } => ({
    marks: matcher.createDeco(view),
    update(update) {
      // From scratch: patching would scan all of a pasted text.
      if (update.docChanged || update.viewportChanged) this.marks = matcher.createDeco(update.view);
    },
  });
  return ViewPlugin.define(create, { decorations: (plugin) => plugin.marks });
}
