/** The Examples menu. The tests solve each one against an answer of their own. */

import type { LinkSettings } from "../../engine/link.js";
import { THESIS_EXAMPLE } from "../../views/dna/thesis.js";
import { PAPER_EXAMPLE } from "../../views/signals/paper.js";

export interface Example {
  title: string;
  hint: string;
  text: string;
  settings?: LinkSettings;
}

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

function pigeonhole(holes: number): string {
  const pigeons = upTo(holes + 1);
  return [
    `% Can ${holes + 1} pigeons have ${holes} holes to themselves?`,
    "% Plainly not, yet clause learning needs",
    "% exponential time to see it.",
    "% Stop ends the search at any time.",
    "",
    "% p[i,j]: pigeon i sits in hole j.",
    "% Each pigeon sits somewhere.",
    ...pigeons.map((pigeon) =>
      upTo(holes)
        .map((hole) => `p[${pigeon},${hole}]`)
        .join(" | "),
    ),
    "",
    "% No hole takes two.",
    ...upTo(holes).map(
      (hole) => `atmost(1, ${pigeons.map((pigeon) => `p[${pigeon},${hole}]`).join(", ")})`,
    ),
    "",
  ].join("\n");
}

export const EXAMPLES: [Example, ...Example[]] = [
  {
    title: "Who comes to dinner?",
    hint: "Constraints, one a line",
    text: `% Who comes to dinner? Every line must hold.

% Ada comes only if Bo does.
ada -> bo

% Bo and Cy cannot stand each other.
!(bo & cy)

% Di comes exactly when Ada or Cy does.
di <-> ada | cy

% Cy or Eve brings dessert, but not both.
cy xor eve

% The table needs three guests.
atleast(3, ada, bo, cy, di, eve)
`,
  },
  {
    title: "Knights and knaves",
    hint: "A puzzle with one solution",
    text: `% Knights tell the truth; knaves always lie.
% A is true if islander A is a knight.

% A says: "B is a knave."
A <-> not B

% B says: "A and C are of the same kind."
B <-> (A <-> C)

% C says: "B is a knight."
C <-> B
`,
  },
  {
    title: "Peirce's law",
    hint: "A tautology that does not look like one",
    settings: { task: "valid" },
    text: `% Peirce's law holds whatever p and q are.
((p → q) → p) → p
`,
  },
  {
    title: "Affirming the consequent",
    hint: "A fallacy, and its counterexample",
    settings: { task: "valid" },
    text: `% "If it rains, the street is wet.
%  It is wet. So it rains."
% Do the premises imply the conclusion?

let premises = (rain → wet) ∧ wet
premises → rain
`,
  },
  {
    title: "Do two circuits differ?",
    hint: "Equivalence checking, as chip makers do it",
    text: `% Two ways to compute an adder's carry bit.
let majority = (a & b) | (a & c) | (b & c)
let ripple   = (a & b) | (c & (a xor b))

% Ask for an input on which they differ.
% If there is none, they are equivalent.
majority xor ripple
`,
  },
  {
    title: "A DIMACS file",
    hint: "The format that solvers share",
    text: `c Each line is a clause, ended by 0.
c "1 -3 4 0" means: x1 or not x3 or x4.
p cnf 5 7
1 -3 4 0
-1 2 0
-2 -4 5 0
3 4 0
-5 -1 0
2 3 -4 0
-3 -2 1 0
`,
  },
  { ...PAPER_EXAMPLE, hint: "A quantified formula, solved by colliding signals" },
  { ...THESIS_EXAMPLE, hint: "Three clauses, filtered out of strands of DNA" },
  {
    title: "Divide and conquer",
    hint: "A hard formula, shared among your cores",
    settings: { method: "cofactor", view: "parallel" },
    text: vanDerWaerden(73, 4, 6),
  },
  { title: "Too many pigeons", hint: "Small, obvious, and very hard", text: pigeonhole(12) },
];
