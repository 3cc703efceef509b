/** What a run can be asked, and the checks on it that need no worker. */

import type { Assignments, Summary } from "./core-types.js";
import { demand, demandWhole } from "./errors.js";
import type { Found } from "./outcome.js";
import type { ReadRequest } from "./protocol.js";
import type { Sight } from "./sight.js";
import type { SolveOptions } from "./types.js";

export const MOST_WORKERS = 64;

export interface RunOptions extends Omit<SolveOptions, "onModel" | "conflict" | "proof"> {
  /** For a view of a parallel search, which is then spread however short it is. */
  onSight?: ((sight: Sight) => void) | undefined;
  /** Called as soon as the text is understood, even if the task is then refused. */
  onRead?: ((summary: Summary) => void) | undefined;
  /** Called before each `onProgress`, with all that the run has found so far. */
  onFound?: ((found: Found) => void) | undefined;
  /** Takes the rows that come before the end. The outcome then has only the rest. */
  onRows?: ((rows: Assignments) => void) | undefined;
  /** Takes a DRAT proof piece by piece, if the method and the task give one. */
  onProof?: ((piece: Uint8Array<ArrayBuffer>) => void) | undefined;
  /** For `enumerate` by `cdcl`: the last row of an earlier list, to go on from. */
  after?: Uint8Array | undefined;
  other?: ReadRequest["other"];
}

export function checkOptions({
  seed = 0,
  workers = 1,
  maxStrands = 1,
  leafVariables = 0,
  timeout = 1,
  limit = 1,
  ...names
}: SolveOptions): void {
  demandWhole("the seed", seed, 0);
  demand(
    Number.isInteger(workers) && workers >= 1 && workers <= MOST_WORKERS,
    `workers must be a whole number from 1 to ${MOST_WORKERS}`,
  );
  demandWhole("leafVariables", leafVariables, 0, 32);
  demandWhole("maxStrands", maxStrands, 1);
  demand(
    typeof timeout === "number" && timeout > 0,
    "the timeout must be a number of seconds above 0",
  );
  if (limit !== Infinity) demandWhole("the limit", limit, 1);
  for (const key of ["earlyStop", "dontCares", "conflict", "proof"] as const) {
    demand(["boolean", "undefined"].includes(typeof names[key]), `${key} must be true or false`);
  }
  for (const key of ["task", "method", "format", "fileName", "split"] as const) {
    demand(["string", "undefined"].includes(typeof names[key]), `${key} must be a string`);
  }
}
