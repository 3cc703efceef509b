/** Every kind of job. The types of its request, updates and reply follow from its function. */

import type { LabRequest, LocateRequest, ProofRequest, SignalOptions } from "../common/core.js";
import * as core from "../generated/satlab.js";
import type { JobContext } from "./context.js";
import type { ReadRequest } from "./protocol.js";
import { search, solve } from "./solve-jobs.js";
import { inSlices, onInput, read } from "./steps.js";

export const JOBS = {
  solve,
  search,
  read: onInput((input) => {
    const summary = input.summary();
    input.free();
    return summary;
  }),
  convert: onInput(core.convert),
  costs: onInput(core.costs),
  cubes: onInput(core.cubes),
  explain: onInput(core.explain),
  flaw: onInput(core.flaw),
  implications: onInput(core.implications),
  origins: onInput(core.origins),
  refuted: onInput(core.refuted),
  sizes: onInput(core.sizes),
  table: onInput(core.table),
  trace: onInput(core.trace),
  locate: onInput((input, request: ReadRequest & LocateRequest) =>
    core.locate(input, request, request),
  ),
  assemble: core.assemble,
  cofactors: core.cofactors,
  declarations: core.declarations,
  family: core.family,
  freshSeed: core.freshSeed,
  ksat: core.ksat,
  registers: core.registers,
  unpack: core.unpack,
  conflict: inSlices(
    async (request: ReadRequest, context) =>
      new core.ConflictSearch(await read(request, context), request),
  ),
  check: inSlices(
    async (request: ReadRequest & ProofRequest, context) =>
      new core.ProofCheck(await read(request, context), request),
  ),
  lab: inSlices(
    async (request: ReadRequest & LabRequest, context) =>
      new core.LabRecorder(await read(request, context), request),
  ),
  signals: inSlices(
    (request: ReadRequest & SignalOptions) => new core.SignalRecorder(request, request, request),
  ),
};

export type JobKind = keyof typeof JOBS;
export type RequestOf<Kind extends JobKind> = Parameters<(typeof JOBS)[Kind]>[0];
export type UpdateOf<Kind extends JobKind> =
  Parameters<(typeof JOBS)[Kind]> extends [unknown, JobContext<infer Update>] ? Update : never;
export type ReplyOf<Kind extends JobKind> = Awaited<ReturnType<(typeof JOBS)[Kind]>>;
