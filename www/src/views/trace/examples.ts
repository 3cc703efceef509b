import type { Link } from "../../engine/links/link.js";

export const CONFLICT_EXAMPLE: Link & { title: string } = {
  title: "Learning from a conflict",

  settings: { view: "trace" },
  text: `% Guessing a false is the
% mistake, but that shows only
% later. Compare with DPLL.

a | b | c | d
a | e | f
e | !f | g
e | !f | h
!g | !h
a | !e | i
a | !e | !i
x | y | z
`,
};

export const TWO_SAT_EXAMPLE: Link & { title: string } = {
  title: "Two literals a clause",

  settings: { method: "2sat", view: "trace" },
  text: `% Each clause is two implications.
% Here a and ¬a imply each other.

a -> b
b -> c
c -> !a
a | d
d -> a
c | e
`,
};
