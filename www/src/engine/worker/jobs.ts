/** The jobs, as a worker carries them out. */

import type { Summary } from "../core-types.js";
import type { Diagram, SignalRun } from "../diagram/types.js";
import type { Assembly, LabRequest, SignalsRequest } from "../protocol.js";
import type { Calculation, Cubes } from "../sight.js";
import type { Trace } from "../trace.js";
import type { Catalog, Constraint, Progress } from "../types.js";
import { core, fullCore } from "./core.js";
import { check, conflict } from "./evidence-jobs.js";
import { LESSON_JOBS } from "./lesson-jobs.js";
import { crew, solve } from "./solve-jobs.js";
import { type Handlers, drive, fromInput, owning, progressOf, read } from "./steps.js";
import type { Turn } from "./turn.js";

export const JOBS: Handlers = {
  catalog: () => Promise.resolve(core.catalog() as Catalog),
  read: (request) => fromInput(request, (input) => input.summary() as Summary),
  solve,
  crew,
  cubes: (request) =>
    fromInput(request, (input) => fullCore().cubes(input, request.split, request.count) as Cubes),
  ...LESSON_JOBS,
  conflict,
  check,
  locate: (request) =>
    fromInput(
      request,
      (input) =>
        fullCore().locate(
          input,
          new TextEncoder().encode(request.text),
          Uint32Array.from(request.constraints),
        ) as Constraint[],
    ),
  refuted: (request) => fromInput(request, (input) => fullCore().refuted_clauses(input)),
  registers: ({ code, registers }) => Promise.resolve(fullCore().register_formula(code, registers)),
  assemble: ({ formula, holding }) =>
    Promise.resolve((fullCore().assemble(formula, holding) as Assembly | undefined) ?? null),
  cofactors: (texts) => Promise.resolve(fullCore().cofactors(texts) as Calculation),
  signals,
  lab,
  ksat: ({ k, variables, clauses, seed }) =>
    Promise.resolve(core.ksat(k, variables, clauses, BigInt(seed))),
};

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
      : await fromInput(request, (input) => Signals.of_formula(input, records));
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
