/** What the core gives the views that show the work. Literals are DIMACS numbers. */

import type { Keeps } from "./types.js";

/** The rows of a page of a truth table, of a result or of its helpers. */
export const PAGE_ROWS = 64;

/** To follow "This keeps". */
export const KEPT: Record<Keeps, string> = {
  equivalence: "the meaning: the same assignments satisfy both",
  count: "the number of models: each one extends to the helpers in just one way",
  satisfiability: "only satisfiability: the number of models may change",
  duality: "the mirror image: it is valid exactly when the input is unsatisfiable",
  optimum: "the best models and their cost, if the hard constraints can hold",
};

/** Equal subformulas are one node. Operands come before the nodes that use them. */
export interface Circuit {
  nodes: { label: string; operands: number[]; tag?: string | undefined; marked: boolean }[];
  roots: number[];
}

/** In `before` and `after`, U+0001 stands on both sides of what changes. */
export interface Step {
  rule: string;
  law: string;
  before: string;
  after: string;
  adds: string;
  circuit?: Circuit | undefined;
}

export interface Helper {
  name: string;
  meaning: string;
}

/** In decimal. */
export type Size = Record<"parts" | "literals" | "helpers", string>;

export interface Explanation {
  keeps: Keeps;
  hasDimacs: boolean;
  input: string;
  circuit?: Circuit | undefined;
  steps: Step[];
  stepCount: number;
  size: Size;
  /** One page of each. */
  lines: string[];
  helpers: Helper[];
  lineCount: number;
}

export interface EncodingSize {
  form: string;
  size: Size;
  /** False if it is too large to make, and its size is only foreseen. */
  isMade: boolean;
}

export interface TruthTable {
  variables: string[];
  headings: string[];
  /** One page. A cell is 0, 1 or `EITHER`. */
  rows: number[][];
  rowCount: number;
  /** The row that `circuit` is of, with all its columns. */
  chosen: boolean[];
  circuit?: Circuit | undefined;
}

export type SearchEvent =
  | { type: "decide"; literal: number; chosen: boolean }
  | { type: "propagate"; literal: number; clause: number }
  | { type: "conflict"; clause: number }
  | { type: "resolve"; literal: number; clause: number; result: number[] }
  | { type: "minimize"; dropped: number[]; result: number[] }
  | { type: "learn"; result: number[] }
  | { type: "backjump"; level: number }
  | { type: "flip"; literal: number }
  | { type: "restart" | "satisfied" | "refuted" };

export interface Search {
  names: string[];
  helpers: Helper[];
  clauses: number[][];
  events: SearchEvent[];
}

export interface Implications {
  literals: { literal: number; component: number; implies: number[] }[];
  model?: boolean[] | undefined;
}
