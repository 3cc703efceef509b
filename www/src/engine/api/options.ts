/** What a run can be asked, and the checks on the options that the core never sees. */

import type { Assignments, Summary } from "../common/core.js";
import { demand } from "../common/errors.js";
import type { OnLoading } from "../pool/platform.js";
import type { RacePicture } from "../pool/race-log.js";
import type { TimedPicture } from "../pool/spread.js";
import type { ReadRequest } from "../worker/protocol.js";
import type { PartialAnswer } from "./collector.js";
import type { RandomSolveOptions } from "./types.js";

export const MOST_WORKERS = 64;

export interface RunOptions extends Omit<
  RandomSolveOptions,
  "onModel" | "conflict" | "proof" | "refutation"
> {
  /** For a view of a parallel search, which is then spread however short it is. */
  onPicture?: ((picture: TimedPicture) => void) | undefined;
  /** For a view of the race of `auto`. */
  onRace?: ((picture: RacePicture) => void) | undefined;
  onLoading?: OnLoading | undefined;
  /** Called as soon as the text is understood, even if the task is then refused. */
  onRead?: ((summary: Summary) => void) | undefined;
  /** Called before each `onProgress`, with all that the run has found so far. */
  onPartial?: ((partial: PartialAnswer) => void) | undefined;
  /** Takes the rows that come before the end. The result then has only the rest. */
  onRows?: ((rows: Assignments) => void) | undefined;
  /** Takes a DRAT proof piece by piece, if the method and the task give one. */
  onProof?: ((piece: Uint8Array<ArrayBuffer>) => void) | undefined;
  /** For `enumerate` by `cdcl`: the last row of an earlier list, to go on from. */
  after?: Uint8Array | undefined;
  other?: ReadRequest["other"];
  isEdited?: ReadRequest["isEdited"];
  declarations?: ReadRequest["declarations"];
  besides?: ReadRequest["besides"];
}

export function checkOptions({ workers = 1, timeout = 1, ...flags }: RandomSolveOptions): void {
  demand(
    Number.isInteger(workers) && workers >= 1 && workers <= MOST_WORKERS,
    `workers must be a whole number from 1 to ${MOST_WORKERS}`,
  );
  demand(
    typeof timeout === "number" && timeout > 0,
    "the timeout must be a number of seconds above 0",
  );
  for (const key of ["conflict", "proof", "refutation"] as const)
    demand(["boolean", "undefined"].includes(typeof flags[key]), `${key} must be true or false`);
}

/**
 * The options as they can be posted to a worker. The core takes only plain values, so any other
 * becomes an empty object, which it refuses by name or passes over. `set` and `order` are written as in a link.
 */
export function postable<Options extends object>(options: Options): Options {
  const isPlain = (value: unknown): boolean => Object(value) !== value && typeof value !== "symbol";
  const written = (set: object): string =>
    Object.entries(set)
      .map(
        ([name, value]: [string, unknown]) =>
          `${name}:${typeof value === "number" || typeof value === "bigint" ? value : "?"}`,
      )
      .join(",");
  const entries = Object.entries(options).map(([key, value]: [string, unknown]) => [
    key,
    isPlain(value)
      ? value
      : key === "set"
        ? written(value as object)
        : key === "order" && Array.isArray(value)
          ? value.join(",")
          : {},
  ]);
  return Object.fromEntries(entries) as Options;
}
