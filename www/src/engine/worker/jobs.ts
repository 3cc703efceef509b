/** Every kind of job. The types of its request, updates and reply follow from its function. */

import type {
  DecisionRequest,
  ExplanationRequest,
  LabRequest,
  LocateRequest,
  PracticeRequest,
  ProofRequest,
  SignalOptions,
  TargetOptions,
} from "../common/core.js";
import * as core from "../generated/satlab.js";
import type { JobContext } from "./context.js";
import type { ReadRequest } from "./protocol.js";
import { learn, search, solve } from "./solve-jobs.js";
import { inSlices, onInput, read, toTheEnd } from "./steps.js";

export const JOBS = {
  solve,
  search,
  learn,
  read: onInput((input) => {
    const summary = input.summary();
    input.free();
    return summary;
  }),
  costs: onInput(core.costs),
  cubes: onInput(core.cubes),
  encodings: onInput(core.encodings),
  flaw: onInput(core.flaw),
  given: onInput(core.given),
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
  forecast: core.forecast,
  freshSeed: core.freshSeed,
  ksat: core.ksat,
  registers: core.registers,
  unpack: core.unpack,
  convert: toTheEnd(
    (input, request: TargetOptions) => new core.Converting(input, request),
    (work, request: TargetOptions) => work.text(request),
  ),
  explain: toTheEnd(
    (input, request: ExplanationRequest) => new core.Converting(input, request),
    (work, request: ExplanationRequest) => work.explanation(request),
  ),
  decisions: toTheEnd(
    (input, request: ReadRequest & DecisionRequest) => new core.DecisionDrawing(input, request),
    (work) => work.reply(),
  ),
  refute: toTheEnd(
    (input, request) => new core.Refuting(input, request),
    (work) => work.reply(),
  ),
  practise: toTheEnd(
    (input, request: ReadRequest & PracticeRequest) => new core.Practising(input, request, request),
    (work) => work.reply(),
  ),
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
