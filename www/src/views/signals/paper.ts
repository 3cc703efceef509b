import type { Link } from "../../engine/links/link.js";

/** The running example of Duchier, Durand-Lose and Senot, "Computing in the fractal cloud". */
export const PAPER_EXAMPLE: Link & { title: string } = {
  title: "In the fractal cloud",
  settings: { method: "signal", view: "signals" },
  text: `% From Duchier, Durand-Lose and
% Senot: is there an x1 that makes
% this true for all x2 and x3?

exists x1. forall x2 x3.
(x1 & !x2) | x3
`,
};
