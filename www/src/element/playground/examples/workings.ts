/** Formulas that are small enough to follow step by step. */

import { CONFLICT_EXAMPLE, TWO_SAT_EXAMPLE } from "../../../views/trace/examples.js";
import type { Example } from "./example.js";

const TO_RESOLVE = `% Each line is a clause. Can you
% resolve them down to nothing?

p | q
!p | r
!q | r
!r | s
!r | !s
`;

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
  {
    title: "The shortest form",
    hint: "Prime implicants and their chart",
    settings: { view: "convert", to: "minimal-dnf" },
    text: `% Eleven rows of a truth table
% come down to four short terms.

F(a,b,c,d) = Σm(0, 2, 5, 6, 7, 8,
  10, 12, 13, 14, 15)
`,
  },
  {
    title: "Order matters",
    hint: "A decision diagram, small or huge",
    settings: { view: "convert", to: "bdd", method: "bdd", order: "a1,a2,a3" },
    text: `% With every a on top, the diagram
% must remember them all. Move each
% b up to its a, and watch it shrink.

a1 & b1 | a2 & b2 | a3 & b3
`,
  },
  {
    title: "At most one",
    hint: "Four encodings, side by side",
    settings: { view: "convert", to: "sequential" },
    text: `% Add names, or raise the bound,
% and see which encoding wins.

atmost(1, a, b, c, d, e, f, g, h)
`,
  },
  {
    title: "Proof by resolution",
    hint: "Clause by clause to a contradiction",
    text: `% The conclusion follows, and the
% refutation below shows why.

rain | snow
rain -> wet
snow -> cold & wet
wet -> slippery
|- slippery
`,
  },
  {
    title: "Resolve it yourself",
    hint: "An exercise, with hints",
    settings: { exercise: "resolution", target: TO_RESOLVE },
    text: TO_RESOLVE,
  },
  {
    title: "Pure literals",
    hint: "DPLL and its search tree",
    settings: { view: "trace", solver: "dpll", pure: "1" },
    text: `% p is never negated, so making it
% true does no harm. Without that
% rule, the tree is far larger.

p | a | b
p | a | !b
p | !a | b
p | !a | !b
x | y | z
x | !y
x | !z
!x | y | z
!y | !z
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
