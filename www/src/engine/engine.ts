/** The questions that the page, the command line and the public API put to the workers. */

import type { Summary } from "./core-types.js";
import { SatlabError, crashMessage, demandWhole } from "./errors.js";
import { once } from "./once.js";
import { MOST_WORKERS, type RunOptions, checkOptions } from "./options.js";
import { Gatherer, type Outcome } from "./outcome.js";
import { Pool } from "./pool.js";
import { Portfolio } from "./portfolio.js";
import type {
  JobKind,
  Jobs,
  KsatRequest,
  Platform,
  ReadRequest,
  SolveRequest,
} from "./protocol.js";
import type { Ending, Job } from "./runner.js";
import type { SpreadOptions } from "./spread.js";
import { MAX_TEXT_BYTES, tooLong } from "./streams.js";
import type { Catalog } from "./types.js";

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

  /** The weighted formula for compiling straight-line code. */
  async registerFormula(request: Jobs["registers"]["request"]): Promise<string> {
    demandWhole("registers", request.registers, 1, 32);
    return this.ask("registers", request);
  }

  async run(text: string, options: RunOptions): Promise<Outcome> {
    checkOptions(options);
    if (text.length > MAX_TEXT_BYTES) throw tooLong();
    const { signal, timeout, onProgress, onSight, method = "auto" } = options;
    const workers = options.workers ?? Math.min(MOST_WORKERS, this.cores);
    const [request, patience] = [requestFor(text, options), patienceFor(text)];
    const size = method === "auto" ? Portfolio.sizeFor(text, workers) : 1;
    const portfolio = size > 1 ? new Portfolio(this.#pool, request, size, patience) : undefined;
    const gatherer = new Gatherer(options, portfolio);
    const { onStart, onUpdate } = gatherer;
    const job = { kind: "solve", request, onStart, onUpdate, signal, timeout, patience } as const;
    const ending = await (portfolio ? portfolio.lead(job) : this.#pool.run(job));
    if (!ending.reply?.isHandedOver || ending.reason) return gatherer.outcome(ending);
    const head = ending.reply.stats.seconds;
    return gatherer.outcome(
      await this.#spread(request, {
        workers,
        patience,
        head,
        signal,
        timeout,
        onProgress,
        onSight,
      }),
    );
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
    const reply = await this.askUntilStopped(kind, request, options);
    if (reply === undefined) throw new SatlabError("internal", "the run was stopped");
    return reply;
  }

  /** The same, but a job that is stopped before it can reply gives `undefined`. */
  async askUntilStopped<Kind extends JobKind>(
    kind: Kind,
    request: Jobs[Kind]["request"],
    options: Omit<Job<Kind>, "kind" | "request">,
  ): Promise<Jobs[Kind]["reply"] | undefined> {
    const { reply, cause } = await this.#pool.run({ kind, request, ...options });
    if (cause !== undefined) throw new SatlabError("internal", crashMessage(cause));
    return reply;
  }
}

function requestFor(text: string, options: RunOptions): SolveRequest {
  const { format, fileName, task, method, maxStrands, split, leafVariables, limit, after } =
    options;
  const { seed = 0, earlyStop = false, dontCares = false } = options;
  return {
    ...{ text, format, fileName, task, method, seed, other: options.other },
    ...{ earlyStop, maxStrands, split, leafVariables, limit, dontCares, after },
    proves: options.onProof !== undefined,
    shows: options.onSight !== undefined,
  };
}

/** Reading is one step, so a long text earns a longer silence. */
export function patienceFor(text: string): number {
  return 8 + text.length / 1e6;
}
