import type { Link } from "../../engine/links/link.js";

/** Appendix B of Carley, "Solving Satisfiability with Molecular Algorithms". */
export const THESIS_EXAMPLE: Link & { title: string } = {
  title: "In a test tube",
  settings: { task: "count", method: "lipton", view: "dna" },
  text: `% The worked example of Carley's
% thesis on molecular algorithms.

x1 | x2 | !x3
x2 | x3 | !x4
!x1 | !x3 | x4
`,
};
