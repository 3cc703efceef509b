/** First steps with the formula language. */

import type { Example } from "./example.js";
import { FIRST_EXAMPLE } from "./first.js";

export const BASICS: Example[] = [
  {
    title: "Who comes to dinner?",
    hint: "Constraints, one a line",
    text: FIRST_EXAMPLE,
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
    text: `% "If it rains, the street is wet.
%  It is wet. So it rains."
% Does the conclusion follow?

rain → wet
wet
∴ rain
`,
  },
  {
    title: "The dog in the night",
    hint: "A valid argument, and the premises that it needs",
    text: `% The dog barks at strangers, and it was silent.
1. stranger → barked
2. ¬barked
3. storm → footprints
4. stranger ∨ trainer
---------------------
trainer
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
    title: "Why is the grass wet?",
    hint: "How likely a formula is, and what it says of each cause",
    text: `% Each cause has its own chance.
weight rain = 0.3
weight sprinkler = 0.4
weight hose_leaks = 1/20
weight tap_on = 0.1

% We see that the grass is wet. How likely
% was that, and what is to blame?
rain | sprinkler | (tap_on & hose_leaks)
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
];
