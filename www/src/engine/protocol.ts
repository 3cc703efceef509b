/**
 * What a host and its workers say to each other. A worker does one job at a time, and ends each
 * with exactly one of `done`, `failed` and `crashed`, so messages need no job number.
 */

import type { CoreAnswer, Failure, News, Summary } from "./core-types.js";
import type { SignalRun } from "./diagram/types.js";
import type { EncodingSize, Explanation, Implications, Search, TruthTable } from "./lessons.js";
import type { Calculation, Cubes } from "./sight.js";
import type { Trace } from "./trace.js";
import type {
  Catalog,
  Constraint,
  Conversion,
  ConvertOptions,
  Progress,
  ProofVerdict,
  Task,
} from "./types.js";

/** How often a search shows its progress. */
export const PROGRESS_MS = 100;

export interface ReadRequest {
  text: string;
  format?: string | undefined;
  fileName?: string | undefined;
  task?: Task | undefined;
  /** Asks instead whether the text implies this one, or whether this one implies the text. */
  other?: { text: string; isPremise: boolean } | undefined;
}

export interface SolveRequest extends ReadRequest {
  method?: string | undefined;
  seed: number;
  earlyStop: boolean;
  maxStrands: number | undefined;
  split: string | undefined;
  leafVariables: number | undefined;
  limit: number | undefined;
  dontCares: boolean;
  /** A row of an earlier list, to go on from. */
  after: Uint8Array | undefined;
  proves: boolean;
  /** Its number in a portfolio. */
  member?: number;
  /** Whether a view is watching. */
  shows: boolean;
  /** What workers have found together, to be checked instead of searching. */
  conclusion?: Uint8Array;
}

export type CrewUpdate = { type: "joined" | "alive" } | { type: "report"; report: Uint8Array };

export interface CubesRequest extends ReadRequest {
  split: string | undefined;
  count: number;
}

export interface LabRequest extends ReadRequest {
  method: string;
  earlyStop: boolean;
}

export interface KsatRequest {
  k: number;
  variables: number;
  clauses: number;
  seed: number;
}

export interface FamilyRequest {
  family: string;
  /** In the order of its row in `FAMILIES`. */
  numbers: number[];
  seed: number;
}

export type SolveUpdate =
  | { type: "read"; summary: Summary }
  | { type: "started"; method: string; isProving: boolean }
  /** The host answers each, with any clauses of a portfolio, which also keeps a fast worker from flooding it. */
  | { type: "progress"; progress: Progress; news: News };

export type SolveReply = CoreAnswer &
  Progress & {
    notices: string[];
    news?: News;
    /** The search is not a short one, and is to be spread over workers. */
    isHandedOver?: true;
  };

export interface SignalsRequest extends ReadRequest {
  /** Whether the text is a machine, or a formula to compile. Default: told from the content. */
  source?: "formula" | "machine" | undefined;
  /** A machine is ended there. */
  budget: number;
  /** Whether to record the diagram. */
  records: boolean;
}

export interface ConflictReply {
  /** Absent if the search was stopped before it had one, or if there is a model. */
  constraints?: number[] | undefined;
  isMinimal: boolean;
}

export interface Assembly {
  code: string[];
  /** Where a variable that changes starts or ends in memory. */
  notes: string[];
}

/** Every kind of job. A new kind is an entry here and a function in worker/jobs.ts. */
export interface Jobs {
  catalog: { request: null; update: never; reply: Catalog };
  read: { request: ReadRequest; update: never; reply: Summary };
  solve: { request: SolveRequest; update: SolveUpdate; reply: SolveReply };
  signals: { request: SignalsRequest; update: Progress; reply: SignalRun };
  lab: { request: LabRequest; update: Progress; reply: Trace | null };
  ksat: { request: KsatRequest; update: never; reply: string };
  crew: { request: SolveRequest; update: CrewUpdate; reply: null };
  cubes: { request: CubesRequest; update: never; reply: Cubes };
  cofactors: { request: string[]; update: never; reply: Calculation };
  convert: {
    request: ReadRequest & ConvertOptions;
    update: never;
    reply: Omit<Conversion, "notices">;
  };
  explain: {
    request: ReadRequest & { to: string; page: number; helperPage: number };
    update: never;
    reply: Explanation;
  };
  /** Why the text is not in the form, or `null`. */
  flaw: { request: ReadRequest & { form: string }; update: never; reply: string | null };
  sizes: { request: ReadRequest; update: never; reply: EncodingSize[] };
  /** `row` is the one to draw. */
  table: {
    request: ReadRequest & { page: number; row: number; isCompressed: boolean };
    update: never;
    reply: TruthTable;
  };
  /** `choices` is as in a link. */
  search: {
    request: ReadRequest & { isPlain: boolean; seed: number; choices: string };
    update: never;
    reply: Search;
  };
  implications: { request: ReadRequest; update: never; reply: Implications };
  family: { request: FamilyRequest; update: never; reply: string };
  conflict: { request: ReadRequest; update: Progress; reply: ConflictReply };
  locate: { request: ReadRequest & { constraints: number[] }; update: never; reply: Constraint[] };
  /** The clauses that a proof for the request's task refutes. */
  refuted: { request: ReadRequest; update: never; reply: string };
  check: { request: ReadRequest & { proof: Uint8Array }; update: Progress; reply: ProofVerdict };
  registers: { request: { code: string; registers: number }; update: never; reply: string };
  /** `holding` names the true variables of a model, one a line. */
  assemble: {
    request: { formula: string; holding: string };
    update: never;
    reply: Assembly | null;
  };
}

export type JobKind = keyof Jobs;

/** The starter module has only what a first answer needs. The full one has everything. */
export type Edition = "starter" | "full";

export interface CompiledModule {
  edition: Edition;
  module: WebAssembly.Module;
}

export type ToWorker =
  | ({ type: "init" } & CompiledModule)
  | { type: "start"; kind: JobKind; request: unknown }
  /** For the job that is running. */
  | { type: "tell"; message: Uint8Array }
  /** Asks the job to reply with what it has. Ignored if the job has already ended. */
  | { type: "stop" };

export type FromWorker =
  | { type: "ready" }
  | { type: "update"; update: unknown }
  | { type: "done"; reply: unknown; memoryBytes: number }
  | { type: "failed"; failure: Failure; memoryBytes: number }
  /** The module trapped, and its memory can no longer be trusted. */
  | { type: "crashed"; cause: string };

export interface WorkerPort {
  post(message: ToWorker): void;
  /** Whether the worker keeps a Node process from ending. */
  setBusy(isBusy: boolean): void;
  terminate(): void;
}

/** All that differs between a browser and Node. */
export interface Platform {
  cores: number;
  /** The edition to begin with. */
  edition: Edition;
  compile(edition: Edition): Promise<WebAssembly.Module>;
  spawn(onMessage: (message: FromWorker) => void, onDeath: (cause: string) => void): WorkerPort;
}
