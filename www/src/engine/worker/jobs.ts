/** The jobs, as a worker carries them out. */

import type { CoreAnswer, CoreProgress, Summary } from "../core-types.js";
import { Input, Solving, catalog } from "../generated/satlab.js";
import type {
  JobKind,
  Jobs,
  ReadRequest,
  SolveReply,
  SolveRequest,
  SolveUpdate,
} from "../protocol.js";
import type { Catalog, Progress } from "../types.js";
import type { Turn } from "./turn.js";

/** A millisecond or so of work. */
const STEP_TICKS = 100_000;

export const JOBS: {
  [Kind in JobKind]: (
    request: Jobs[Kind]["request"],
    turn: Turn<Jobs[Kind]["update"]>,
  ) => Promise<Jobs[Kind]["reply"]>;
} = {
  catalog: () => Promise.resolve(catalog() as Catalog),
  read: (request) => owning(read(request), (input) => Promise.resolve(input.summary() as Summary)),
  solve,
};

/** Frees a wasm object after `use`, unless a trap has left the module unfit to be called. */
async function owning<Value extends { free(): void }, Reply>(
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

function read({ text, format, fileName, task }: ReadRequest): Input {
  return new Input(new TextEncoder().encode(text), format, fileName, task);
}

function solve(request: SolveRequest, turn: Turn<SolveUpdate>): Promise<SolveReply> {
  const startedAt = performance.now();
  return owning(read(request), (input) => {
    turn.send({ type: "read", summary: input.summary() as Summary });
    return owning(new Solving(input, request.method, BigInt(request.seed)), async (solving) => {
      turn.send({ type: "started", method: solving.method(), notices: solving.notices() });
      const progress = (): Progress => {
        const { counters, share } = solving.progress() as CoreProgress;
        const seconds = Math.round((performance.now() - startedAt) * 1000) / 1e6;
        return { stats: { seconds, ...Object.fromEntries(counters) }, share };
      };
      do {
        const answer = solving.advance(STEP_TICKS) as CoreAnswer | undefined;
        if (answer) {
          const model = answer.values && { names: input.names(), values: answer.values };
          return { status: answer.status, model, ...progress() };
        }
      } while (await turn.breathe(() => ({ type: "progress", progress: progress() })));
      return { status: "unknown", ...progress() };
    });
  });
}
