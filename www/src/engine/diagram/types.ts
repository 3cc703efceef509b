/** A signal machine's run, as crate/wasm hands it over. Signals are indices into `metas`. */

import type { Stats } from "../types.js";

export interface Meta {
  name: string;
  /** Empty if it has none. */
  module: string;
  /** A fraction. */
  speed: string;
  roundedSpeed: number;
}

/** Both sides run from left to right. */
export type Rule = [inputs: number[], outputs: number[]];

export interface MachineTables {
  metas: Meta[];
  rules: Rule[];
  initial: number[];
  /** The machine in the format for writing one's own. */
  text: string;
}

/** Points are those of the initial signals, then the collisions by time and from left to right. */
export interface Diagram {
  /** x and t of each point, rounded. */
  coordinates: Float64Array;
  /** Meta-signal, start point and end point (or `NO_END`) of each segment. */
  segments: Uint32Array;
  /** For each collision: its rule, or the number of rules plus an index into `blanks`. */
  kinds: Uint32Array;
  blanks: number[][];
  /** The exact numerators of each x and t: two's complement, lowest byte first. */
  numerators: Uint8Array;
  numeratorBounds: Uint32Array;
  denominators: [firstPoint: number, denominator: string][];
}

export const NO_END = 2 ** 32 - 1;

export type Ending = "halted" | "budget" | "precision" | "memory" | "stopped";

export const ENDINGS: Record<Ending, string> = {
  halted: "the machine has halted: no two signals will meet again",
  budget: "the machine has not halted; the run ends at its budget of collisions",
  precision:
    "the machine has not halted; the run ends where its fractions outgrow 4,096 bits, as they do at an accumulation",
  memory: "the machine has not halted; the run ends at the limit on memory",
  stopped: "the machine has not halted; the run was stopped",
};

export interface SignalRun {
  ending: Ending;
  /** Of the last collision, as a fraction. */
  time: string;
  stats: Stats;
  machine: MachineTables;
  /** For a compiled formula. `levels` names the variable that each level decides. */
  cloud?: { title: string; levels: string[]; result?: string | undefined } | undefined;
  survivorCount: number;
  /** The first of them from the left, with their positions at `time`. */
  survivors: [meta: number, position: string][];
  diagram?: Diagram | undefined;
}
