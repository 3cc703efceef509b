/** The questions that the page, the command line and the public API put to the workers. */

import { CrashError, SatlabError } from "../common/errors.js";
import { MAX_TEXT_BYTES, tooLong } from "../files/streams.js";
import type { Platform } from "../pool/platform.js";
import { Pool } from "../pool/pool.js";
import { Race, raceSize } from "../pool/race.js";
import type { Job, JobExit } from "../pool/runner.js";
import type { JobKind, ReplyOf, RequestOf } from "../worker/jobs.js";
import { Collector, type PackedResult } from "./collector.js";
import { MOST_WORKERS, type RunOptions, checkOptions, postable } from "./options.js";

type JobOptions<Kind extends JobKind> = Omit<Job<Kind>, "kind" | "request">;

export class Engine {
  readonly cores: number;
  readonly pool: Pool;

  constructor(platform: Platform) {
    this.cores = platform.cores;
    this.pool = new Pool(platform);
  }

  /** Starts on the module before any job needs it. That job reports a failure. */
  async preload(): Promise<void> {
    await this.pool.module().catch(() => undefined);
  }

  async run(text: string, options: RunOptions): Promise<PackedResult> {
    checkOptions(options);
    if (text.length > MAX_TEXT_BYTES) throw tooLong();
    const {
      signal,
      timeout,
      onLoading,
      onProgress,
      onPicture,
      after,
      other,
      besides,
      method = "auto",
    } = options;
    const seed = options.seed === "random" ? await this.ask("freshSeed", undefined) : options.seed;
    const host = {
      after,
      isEdited: options.isEdited === true,
      proves: options.onProof !== undefined,
      shows: onPicture !== undefined,
    };
    const request = { ...postable(options), text, other, besides, seed, host, merged: undefined };
    const workers = options.workers ?? Math.min(MOST_WORKERS, this.cores);
    const limits = { signal, timeout, silenceLimit: silenceLimitFor(text) };
    const collector = new Collector(options);
    const job = {
      kind: "solve",
      request,
      onLoading,
      onUpdate: collector.onUpdate,
      ...limits,
    } as const;
    let exit = await new Race(
      this.pool,
      job,
      method === "auto" ? raceSize(text, workers) : 1,
      method === "auto" ? options.onRace : undefined,
    ).run();
    if (exit.reply?.isHandedOver && !exit.reason) {
      const { spread } = await import("../pool/spread.js");
      const elapsed = exit.reply.progress.stats.seconds;
      exit = await spread(this.pool, request, {
        workers,
        elapsed,
        onProgress,
        onPicture,
        ...limits,
      });
    }
    return {
      ...collector.result(exit),
      ...(seed !== undefined && seed !== options.seed && { seed }),
    };
  }

  /** Runs any kind of job, and rejects if there is no reply. */
  async ask<Kind extends JobKind>(
    kind: Kind,
    request: RequestOf<Kind>,
    options: JobOptions<Kind> = {},
  ): Promise<ReplyOf<Kind>> {
    const exit = await this.askUntilStopped(kind, request, options);
    if (!("reply" in exit)) throw new SatlabError("internal", "the run was stopped");
    return exit.reply;
  }

  /** The same, but a job that is stopped may leave no reply. */
  async askUntilStopped<Kind extends JobKind>(
    kind: Kind,
    request: RequestOf<Kind>,
    options: JobOptions<Kind>,
  ): Promise<JobExit<Kind>> {
    const exit = await this.pool.run({ kind, request, ...options });
    if (exit.crashes) throw new CrashError(exit.crashes);
    return exit;
  }
}

/** Reading is one step, so a long text earns a longer silence. */
export function silenceLimitFor(text: string): number {
  return 8 + text.length / 1e6;
}
