/**
 * What a host and its workers say to each other. A worker does one job at a time, and ends each
 * with exactly one of `done`, `failed` and `crashed`, so messages need no job number.
 */

import type { Failure, Summary } from "./core-types.js";
import type { PackedModel } from "./model.js";
import type { Catalog, Progress, Status, Task } from "./types.js";

export interface ReadRequest {
  text: string;
  format?: string | undefined;
  fileName?: string | undefined;
  task?: Task | undefined;
}

export interface SolveRequest extends ReadRequest {
  method?: string | undefined;
  seed: number;
}

export type SolveUpdate =
  | { type: "read"; summary: Summary }
  | { type: "started"; method: string; notices: string[] }
  | { type: "progress"; progress: Progress };

export interface SolveReply extends Progress {
  status: Status;
  model?: PackedModel | undefined;
}

/** Every kind of job. A new kind is an entry here and a function in worker/jobs.ts. */
export interface Jobs {
  catalog: { request: null; update: never; reply: Catalog };
  read: { request: ReadRequest; update: never; reply: Summary };
  solve: { request: SolveRequest; update: SolveUpdate; reply: SolveReply };
}

export type JobKind = keyof Jobs;

export type ToWorker =
  | { type: "init"; module: WebAssembly.Module }
  | { type: "start"; kind: JobKind; request: unknown }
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
  compile(): Promise<WebAssembly.Module>;
  spawn(onMessage: (message: FromWorker) => void, onDeath: (cause: string) => void): WorkerPort;
}
