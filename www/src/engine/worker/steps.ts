/** What the jobs have in common. */

import type { CoreProgress } from "../core-types.js";
import type { JobKind, Jobs, ReadRequest } from "../protocol.js";
import type { Progress } from "../types.js";
import { type Input, type Solving, core, fullCore } from "./core.js";
import type { Turn } from "./turn.js";

export type Handlers = {
  [Kind in JobKind]: (
    request: Jobs[Kind]["request"],
    turn: Turn<Jobs[Kind]["update"]>,
  ) => Promise<Jobs[Kind]["reply"]>;
};

type Work = Pick<Solving, "advance" | "progress">;

/** A millisecond or so of work. */
export const STEP_TICKS = 100_000;

/** Frees a wasm object after `use`, unless a trap has left the module unfit to be called. */
export async function owning<Value extends { free(): void }, Reply>(
  value: Value,
  use: (value: Value) => Promise<Reply>,
): Promise<Reply> {
  let hasTrapped = false;
  try {
    return await use(value);
  } catch (error) {
    hasTrapped = error instanceof Error;
    throw error;
  } finally {
    if (!hasTrapped) value.free();
  }
}

export function read({ text, format, fileName, task, other }: ReadRequest): Input {
  const entailment = other && fullCore().entailment;
  const input = new core.Input(new TextEncoder().encode(text), format, fileName, task);
  return other && entailment ? entailment(input, other.text, other.isPremise) : input;
}

/** Reads the request's text, and makes something of it in one step. */
export function fromInput<Made>(request: ReadRequest, make: (input: Input) => Made): Promise<Made> {
  return owning(read(request), (input) => Promise.resolve(make(input)));
}

/** Advances until there is an output, or returns `undefined` if the job is stopped or the deadline passes. */
export async function drive<Update>(
  work: Work,
  turn: Turn<Update>,
  report: () => Update,
  deadline = Infinity,
): Promise<unknown> {
  do {
    const output: unknown = work.advance(STEP_TICKS);
    if (output !== undefined) return output;
  } while ((await turn.breathe(report)) && performance.now() < deadline);
  return undefined;
}

export function progressOf(work: Work, startedAt: number): Progress {
  const { counters, share } = work.progress() as CoreProgress;
  const seconds = Math.round((performance.now() - startedAt) * 1000) / 1e6;
  return { stats: { seconds, ...Object.fromEntries(counters) }, share };
}
