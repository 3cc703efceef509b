/** The running example of each paper, in the view that shows its method. */

import { THESIS_EXAMPLE } from "../../../views/dna/thesis.js";
import { PAPER_EXAMPLE } from "../../../views/signals/paper.js";
import type { Example } from "./example.js";

const upTo = (count: number): number[] => Array.from({ length: count }, (_, index) => index + 1);

function vanDerWaerden(size: number, red: number, blue: number): string {
  const progressions = (length: number): number[][] =>
    upTo(size).flatMap((gap) =>
      upTo(size - (length - 1) * gap).map((first) =>
        upTo(length).map((place) => first + (place - 1) * gap),
      ),
    );
  const clauses = [
    ...progressions(red).map((members) => members.map((member) => -member)),
    ...progressions(blue),
  ];
  return [
    `c Colour 1 to ${size} red`,
    "c (true) or blue. Avoid",
    `c ${red} evenly spaced reds and`,
    `c ${blue} evenly spaced blues.`,
    `p cnf ${size} ${clauses.length}`,
    ...clauses.map((clause) => `${clause.join(" ")} 0`),
    "",
  ].join("\n");
}

export const PAPERS: Example[] = [
  { ...PAPER_EXAMPLE, hint: "A quantified formula, solved by colliding signals" },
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
    text: vanDerWaerden(73, 4, 6),
  },
];
