/** The questions that the page, the command line and the public API put to the workers. */

import type { CoreAnswer, Remark, Summary } from "./core-types.js";
import { decodeText } from "./decode.js";
import { SatlabError, demand, demandWhole, describe } from "./errors.js";
import { records } from "./model.js";
import { once } from "./once.js";
import { Pool } from "./pool.js";
import type {
  JobKind,
  Jobs,
  KsatRequest,
  Platform,
  ReadRequest,
  SolveRequest,
  SolveUpdate,
} from "./protocol.js";
import type { Ending, Job } from "./runner.js";
import type { Sight } from "./sight.js";
import type { SpreadOptions } from "./spread.js";
import { MAX_TEXT_BYTES, tooLong } from "./streams.js";
import type { Catalog, Result, SolveOptions, Stats } from "./types.js";

export const MOST_WORKERS = 64;

export interface RunOptions extends SolveOptions {
  /** For a view of a parallel search, which is then spread however short it is. */
  onSight?: ((sight: Sight) => void) | undefined;
  /** Called as soon as the text is understood, even if the task is then refused. */
  onRead?: ((summary: Summary) => void) | undefined;
}

/** A result whose models are still packed, and whose notices still know their places. */
export interface Outcome extends CoreAnswer, Pick<Result, "task" | "method" | "reason" | "stats"> {
  notices: Remark[];
}

export class Engine {
  readonly cores: number;
  readonly #pool: Pool;
  readonly catalog: () => Promise<Catalog> = once(() => this.ask("catalog", null));

  constructor(platform: Platform) {
    this.cores = platform.cores;
    this.#pool = new Pool(platform);
  }

  read(request: ReadRequest): Promise<Summary> {
    return this.ask("read", request);
  }

  /** A uniform random k-SAT instance, as DIMACS. */
  async ksat(request: KsatRequest): Promise<string> {
    for (const name of ["k", "variables", "clauses"] as const)
      demandWhole(name, request[name], 0, 32);
    demandWhole("the seed", request.seed, 0);
    return this.ask("ksat", request);
  }

  async solve(input: string | Uint8Array | Blob, options: SolveOptions = {}): Promise<Result> {
    if (typeof input === "string") return toResult(await this.run(input, options));
    if (!(input instanceof Blob || ArrayBuffer.isView(input))) {
      throw new SatlabError("usage", "the input must be a string, a Uint8Array or a Blob");
    }
    return toResult(await this.run(await decodeText(input), options));
  }

  async run(text: string, options: RunOptions): Promise<Outcome> {
    checkOptions(options);
    if (text.length > MAX_TEXT_BYTES) throw tooLong();
    const { format, fileName, seed = 0, signal, timeout, earlyStop = false, maxStrands } = options;
    let { task, method } = options;
    let notices: Remark[] = [];
    const startedAt = performance.now();
    let stats: Stats | undefined;

    const onUpdate = (update: SolveUpdate): void => {
      if (update.type === "read") {
        task = update.summary.task;
        notices = [...update.summary.notices];
        options.onRead?.(update.summary);
      } else if (update.type === "started") {
        method = update.method;
      } else {
        stats = update.progress.stats;
        options.onProgress?.(update.progress);
      }
    };
    const {
      split,
      leafVariables,
      onProgress,
      onSight,
      workers = Math.min(MOST_WORKERS, this.cores),
    } = options;
    const request = {
      text,
      format,
      fileName,
      task,
      method,
      seed,
      earlyStop,
      maxStrands,
      split,
      leafVariables,
      shows: onSight !== undefined,
    };
    const patience = patienceFor(text);
    let ending = await this.#pool.run({
      kind: "solve",
      request,
      onUpdate,
      signal,
      timeout,
      patience,
    });
    if (ending.reply?.isHandedOver && !ending.reason) {
      ending = await this.#spread(request, {
        workers,
        patience,
        head: ending.reply.stats.seconds,
        signal,
        timeout,
        onProgress,
        onSight,
      });
    }
    const { reply, reason, cause } = ending;

    notices.push(...(reply?.notices ?? []).map((message) => ({ message })));
    if (cause !== undefined) notices.push({ message: crashMessage(cause) });
    if (reply?.limit) notices.push({ message: reply.limit });
    const status = reply?.status ?? "unknown";
    const why = reply?.limit ? "limit" : reason;
    return {
      task: task ?? "sat",
      method: method ?? "auto",
      status,
      ...(status === "unknown" && why && { reason: why }),
      model: reply?.model,
      models: reply?.models,
      count: reply?.count,
      cost: reply?.cost,
      backbone: reply?.backbone,
      winner: reply?.winner,
      notices,
      stats: reply?.stats ?? {
        ...stats,
        seconds: Math.round(performance.now() - startedAt) / 1000,
      },
    };
  }

  /** Searches on many workers, then has one of them check what they found. */
  async #spread(request: SolveRequest, options: SpreadOptions): Promise<Ending<"solve">> {
    const { spread } = await import("./spread.js");
    const { conclusion, reason, cause, ...progress } = await spread(this.#pool, request, options);
    const unknown = { status: "unknown", notices: [] as string[] } as const;
    if (!conclusion)
      return { reply: { ...unknown, ...progress }, reason, ...(cause !== undefined && { cause }) };
    const job = {
      kind: "solve",
      request: { ...request, conclusion },
      signal: options.signal,
      patience: options.patience,
    } as const;
    let checked = await this.#pool.run(job);
    if (checked.reason === "crashed") checked = await this.#pool.run(job);
    return { ...checked, reply: { ...unknown, ...checked.reply, ...progress } };
  }

  /** Runs any kind of job, and rejects if there is no reply. */
  async ask<Kind extends JobKind>(
    kind: Kind,
    request: Jobs[Kind]["request"],
    options: Omit<Job<Kind>, "kind" | "request"> = {},
  ): Promise<Jobs[Kind]["reply"]> {
    const { reply, cause } = await this.#pool.run({ kind, request, ...options });
    if (reply === undefined)
      throw new SatlabError(
        "internal",
        cause === undefined ? "the run was stopped" : crashMessage(cause),
      );
    return reply;
  }
}

export function toResult({
  model,
  models,
  count,
  cost,
  backbone,
  winner,
  notices,
  stats,
  ...verdict
}: Outcome): Result {
  const [onlyModel, fixed] = [model, backbone].map((row) => row && records(row)[0]);
  return {
    ...verdict,
    ...(onlyModel && { model: onlyModel }),
    ...(models && { models: records(models) }),
    ...(fixed && { backbone: fixed }),
    ...(winner && { winner }),
    ...(count && { count }),
    ...(cost && { cost }),
    notices: notices.map(describe),
    stats,
  };
}

/** Reading is one step, so a long text earns a longer silence. */
export function patienceFor(text: string): number {
  return 8 + text.length / 1e6;
}

function crashMessage(cause: string): string {
  return `the solver's worker died (${cause}), perhaps out of memory; a new one takes its place`;
}

function checkOptions({
  seed = 0,
  workers = 1,
  maxStrands = 1,
  leafVariables = 0,
  timeout = 1,
  earlyStop = false,
  ...names
}: SolveOptions): void {
  demandWhole("the seed", seed, 0);
  demand(
    Number.isInteger(workers) && workers >= 1 && workers <= MOST_WORKERS,
    `workers must be a whole number from 1 to ${MOST_WORKERS}`,
  );
  demandWhole("leafVariables", leafVariables, 0, 32);
  demandWhole("maxStrands", maxStrands, 1);
  demand(
    typeof timeout === "number" && timeout > 0,
    "the timeout must be a number of seconds above 0",
  );
  demand(typeof earlyStop === "boolean", "earlyStop must be true or false");
  for (const key of ["task", "method", "format", "fileName", "split"] as const) {
    demand(["string", "undefined"].includes(typeof names[key]), `${key} must be a string`);
  }
}
