/** The running example of each paper, in the view that shows its method. */

import { THESIS_EXAMPLE } from "../../../views/dna/thesis.js";
import { HARD_EXAMPLE } from "../../../views/parallel/examples.js";
import { PAPER_EXAMPLE } from "../../../views/signals/paper.js";
import type { Example } from "./example.js";

export const PAPERS: Example[] = [
  {
    title: "Every machine at once",
    hint: "One formula, and what each pays for it",
    settings: { view: "compare" },
    text: `% Signals, DNA and search all
% solve this. Add a line with new
% names, and watch their bills.

a | b | !c
!a | c | d
b | !d | e
!b | !c | !e
a | !b | d
c | !d | !e
!a | b | e
a | c
`,
  },
  { ...PAPER_EXAMPLE, hint: "A quantified formula, solved by colliding signals" },
  {
    ...PAPER_EXAMPLE,
    title: "A tour of the cloud",
    hint: "The same diagram, stop by stop",
    settings: { ...PAPER_EXAMPLE.settings, stop: "1" },
  },
  { ...THESIS_EXAMPLE, hint: "Three clauses, filtered out of strands of DNA" },
  {
    title: "Cofactors of a clause",
    hint: "Four clauses, split into cases",
    settings: { task: "count", method: "cofactor", view: "parallel", split: "clause", leaf: "2" },
    text: `% Example 2 of Desai and Sule.
% Each way to satisfy one clause
% leaves a smaller formula.

!x | y | w
!y | z | !w
x | z | !w
x | !z | !w
`,
  },
  {
    title: "A race of boards",
    hint: "Three searches that share their failures",
    settings: { method: "boards", view: "parallel" },
    text: `% Barrón-Romero's formula φ6.
% Clauses over the same variables
% make a board, and boards are joined.

x3 | !x2
!x3 | !x2
!x3 | x2
x2 | !x1 | x0
x2 | x1 | !x0
`,
  },
  {
    title: "Divide and conquer",
    hint: "A hard formula, shared among your cores",
    settings: { method: "cofactor", view: "parallel" },
    text: HARD_EXAMPLE.text,
  },
  {
    title: "A race of solvers",
    hint: "The same formula, and the clauses that they pass",
    settings: { view: "parallel" },
    text: HARD_EXAMPLE.text,
  },
];
