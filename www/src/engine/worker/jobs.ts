/** The jobs, as a worker carries them out. */

import type { CoreAnswer, CoreProgress, Summary } from "../core-types.js";
import type { Diagram, SignalRun } from "../diagram/types.js";

import type {
  JobKind,
  Jobs,
  LabRequest,
  ReadRequest,
  SignalsRequest,
  SolveReply,
  SolveRequest,
  SolveUpdate,
} from "../protocol.js";
import type { Trace } from "../trace.js";
import type { Catalog, Progress } from "../types.js";
import { type Input, type Solving, core, fullCore } from "./core.js";
import type { Turn } from "./turn.js";

type Work = Pick<Solving, "advance" | "progress">;

/** A millisecond or so of work. */
const STEP_TICKS = 100_000;

export const JOBS: {
  [Kind in JobKind]: (
    request: Jobs[Kind]["request"],
    turn: Turn<Jobs[Kind]["update"]>,
  ) => Promise<Jobs[Kind]["reply"]>;
} = {
  catalog: () => Promise.resolve(core.catalog() as Catalog),
  read: (request) => owning(read(request), (input) => Promise.resolve(input.summary() as Summary)),
  solve,
  signals,
  lab,
  ksat: ({ k, variables, clauses, seed }) =>
    Promise.resolve(core.ksat(k, variables, clauses, BigInt(seed))),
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
  return new core.Input(new TextEncoder().encode(text), format, fileName, task);
}

/** Advances until there is an output, or returns `undefined` if the job is stopped first. */
async function drive<Update>(
  work: Work,
  turn: Turn<Update>,
  report: () => Update,
): Promise<unknown> {
  do {
    const output: unknown = work.advance(STEP_TICKS);
    if (output !== undefined) return output;
  } while (await turn.breathe(report));
  return undefined;
}

function progressOf(work: Work, startedAt: number): Progress {
  const { counters, share } = work.progress() as CoreProgress;
  const seconds = Math.round((performance.now() - startedAt) * 1000) / 1e6;
  return { stats: { seconds, ...Object.fromEntries(counters) }, share };
}

function solve(request: SolveRequest, turn: Turn<SolveUpdate>): Promise<SolveReply> {
  const startedAt = performance.now();
  return owning(read(request), (input) => {
    turn.send({ type: "read", summary: input.summary() as Summary });
    return owning(
      new core.Solving(
        input,
        request.method,
        BigInt(request.seed),
        request.earlyStop,
        request.maxStrands === undefined ? undefined : BigInt(request.maxStrands),
      ),
      async (solving) => {
        turn.send({ type: "started", method: solving.method() });
        const progress = (): Progress => progressOf(solving, startedAt);
        const answer = (await drive<SolveUpdate>(solving, turn, () => ({
          type: "progress",
          progress: progress(),
        }))) as CoreAnswer | undefined;
        return { status: "unknown", ...answer, notices: solving.notices(), ...progress() };
      },
    );
  });
}

function lab(request: LabRequest, turn: Turn<Progress>): Promise<Trace | null> {
  const startedAt = performance.now();
  const { Notebook } = fullCore();
  return owning(read(request), (input) =>
    owning(
      new Notebook(input, request.method, request.earlyStop),
      async (notebook) =>
        ((await drive(notebook, turn, () => progressOf(notebook, startedAt))) as
          Trace | undefined) ?? null,
    ),
  );
}

async function signals(request: SignalsRequest, turn: Turn<Progress>): Promise<SignalRun> {
  const startedAt = performance.now();
  const { Signals } = fullCore();
  const { source, budget, records } = request;
  const utf8 = new TextEncoder().encode(request.text);
  const started =
    (source ?? (Signals.is_machine(utf8) ? "machine" : "formula")) === "machine"
      ? Signals.of_machine(utf8, BigInt(budget), records)
      : await owning(read(request), (input) => Promise.resolve(Signals.of_formula(input, records)));
  return owning(started, async (running) => {
    await drive(running, turn, () => progressOf(running, startedAt));
    const { stats } = progressOf(running, startedAt);
    const diagram: Diagram | undefined = records
      ? {
          ...(running.tables() as Pick<Diagram, "blanks" | "denominators">),
          coordinates: running.coordinates(),
          segments: running.segments(),
          kinds: running.kinds(),
          numerators: running.numerators(),
          numeratorBounds: running.numerator_bounds(),
        }
      : undefined;
    return { ...(running.outcome() as Omit<SignalRun, "stats">), stats, diagram };
  });
}
