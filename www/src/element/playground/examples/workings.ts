/** Formulas that are small enough to follow step by step. */

import { CONFLICT_EXAMPLE, TWO_SAT_EXAMPLE } from "../../../views/trace/examples.js";
import type { Example } from "./example.js";

export const WORKINGS: Example[] = [
  {
    title: "A truth table",
    hint: "One formula, row by row",
    settings: { table: "full" },
    text: `% From Eisner's lecture.
% Just one row makes it true.

(¬F → G) ∧ ¬(G ∨ H)
`,
  },
  {
    title: "Down to clauses",
    hint: "CNF, one rule at a time",
    settings: { view: "convert", to: "cnf" },
    text: `% Remove the arrows, push the
% negations in, then distribute.

¬(p → q ∧ r) ∨ (q ↔ s)
`,
  },
  {
    title: "The blow-up",
    hint: "Exponential, quadratic and linear",
    settings: { view: "convert", to: "tseitin" },
    text: `% Add a line, and watch the sizes:
% distribution doubles each time.

${Array.from({ length: 8 }, (_, index) => `a${index + 1} & b${index + 1}`).join(" |\n")}
`,
  },
  { ...CONFLICT_EXAMPLE, hint: "A backjump past two idle guesses" },
  { ...TWO_SAT_EXAMPLE, hint: "2-SAT and its implication graph" },
  {
    title: "Odd and even",
    hint: "Parity, which clauses are bad at",
    settings: { view: "trace" },
    text: `% The same bits cannot add up to odd in one order
% and to even in another. Clauses take long to see it.
param n = 4
var x[1..n]
xor(x[i] for i in 1..n)
!xor(x[i] for odd in {0, 1}, i in 1..n
     where i mod 2 = odd)
`,
  },
];
