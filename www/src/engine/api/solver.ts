/** The incremental solver. Its names and clauses stay on this thread, and its search has a worker of its own. */

import { records } from "../common/assignments.js";
import {
  SatlabError,
  asSatlabError,
  demand,
  demandWhole,
  describe,
  errorOf,
  messageOf,
} from "../common/errors.js";
import { MAX_TEXT_BYTES, tooLong } from "../files/streams.js";
import { Vocabulary } from "../generated/satlab.js";
import { startOnHost } from "../pool/host-module.js";
import type { Pool } from "../pool/pool.js";
import type { JobExit, Runner } from "../pool/runner.js";
import { isFailure } from "../worker/steps.js";
import { type Clauses, dimacsOf, isLiteral, shown } from "./clauses.js";
import { checkOptions } from "./options.js";
import type { AssumeOptions, Assumption, Solver, SolverResult } from "./types.js";

/** The clauses that there were when a call was made, and its assumptions. */
interface Question {
  clauses: number;
  variables: number;
  assumptions: number[];
}

/** Loading this many literals is one step, in which the worker is silent for about a second. */
const LITERALS_A_SECOND = 1e6;

export async function createSolver(
  pool: Pool,
  { seed = 0 }: { seed?: number | undefined },
): Promise<Solver> {
  demandWhole("seed", seed, 0);
  const module = await pool.module().catch((error: unknown) => {
    throw new SatlabError("internal", `the solver could not start: ${messageOf(error)}`);
  });
  await startOnHost(module);
  return new Incremental(pool, seed);
}

class Incremental implements Solver {
  readonly #pool: Pool;
  readonly #seed: number;
  readonly #words = new Vocabulary();
  #runner: Runner | undefined;
  /** How many clauses its worker has. */
  #delivered = 0;
  /** Ends with the last call so far. */
  #queue: Promise<unknown> = Promise.resolve();
  readonly #unanswered = new Set<AbortController>();
  #isClosed = false;

  constructor(pool: Pool, seed: number) {
    [this.#pool, this.#seed] = [pool, seed];
  }

  add(constraints: Clauses | string): string[] {
    demand(!this.#isClosed, "the solver is closed");
    const isText = typeof constraints === "string";
    demand(isText || Array.isArray(constraints), "add takes a string or an array of clauses");
    const text = isText ? constraints : dimacsOf(constraints);
    if (text.length > MAX_TEXT_BYTES) throw tooLong();
    return inCore(() => this.#words.add(text)).notices.map(describe);
  }

  async solve<Given extends Assumption>(
    options: AssumeOptions<Given> = {},
  ): Promise<SolverResult<Given>> {
    const { assume = [], signal, timeout } = options;
    demand(!this.#isClosed, "the solver is closed");
    demand(!Array.isArray(options), "solve takes options, as in { assume: [1, -2] }");
    demand(Array.isArray(assume), "assume must be an array of numbers and strings");
    checkOptions({ timeout });
    const given = [...assume];
    const assumptions = given.map((own) => this.#literalOf(own));
    const [clauses, variables] = [this.#words.clauseCount(), this.#words.variableCount()];
    const exit = await this.#inTurn({ clauses, variables, assumptions }, signal, timeout);

    const { reply, reason = "stopped", crashes: notices = [] } = exit;
    const rest = { notices, stats: reply?.progress.stats ?? { seconds: 0 } };
    if (reply?.core) {
      const core = new Set(reply.core);
      const failed = given.filter((_, index) => core.delete(assumptions[index] ?? 0));
      return { status: "unsat", failed, ...rest };
    } else if (!reply?.model || this.#isClosed) return { status: "unknown", reason, ...rest };
    const values = reply.model;
    const [model = {}] = records(inCore(() => this.#words.read(values, clauses)));
    return { status: "sat", model, ...rest };
  }

  close(): void {
    if (this.#isClosed) return;
    this.#isClosed = true;
    this.#unanswered.forEach((call) => call.abort());
    this.#words.free();
    void this.#queue.then(() => this.#runner?.retire());
  }

  #literalOf(assumption: unknown): number {
    if (typeof assumption !== "string" && !isLiteral(assumption))
      throw new SatlabError(
        "usage",
        `assume has ${shown(assumption)}, but takes whole numbers other than 0, and strings`,
      );
    return inCore(() => this.#words.assumption(String(assumption)));
  }

  /** A call that is stopped while it waits for its turn ends at once. */
  #inTurn(question: Question, signal?: AbortSignal, timeout?: number): Promise<JobExit<"learn">> {
    const call = new AbortController();
    const stop = (): void => call.abort();
    let hasBegun = false;
    this.#unanswered.add(call);
    const exit = new Promise<JobExit<"learn">>((resolve, reject) => {
      call.signal.addEventListener("abort", () => hasBegun || resolve({ reason: "stopped" }));
      const begin = (): Promise<void> | undefined => {
        hasBegun = !call.signal.aborted;
        return hasBegun
          ? this.#search(question, call.signal, timeout).then(resolve, reject)
          : undefined;
      };
      this.#queue = this.#queue.then(begin);
    });
    if (signal?.aborted) stop();
    signal?.addEventListener("abort", stop);
    return exit.finally(() => {
      signal?.removeEventListener("abort", stop);
      this.#unanswered.delete(call);
    });
  }

  /** A lost worker is replaced, and a search that it took with it is run once more. */
  async #search(
    question: Question,
    signal: AbortSignal,
    timeout = Infinity,
  ): Promise<JobExit<"learn">> {
    const startedAt = performance.now();
    const first = await this.#ask(question, signal, timeout);
    if (!first.crashes || signal.aborted) return first;
    const left = Math.max(0.001, timeout - (performance.now() - startedAt) / 1000);
    const second = await this.#ask(question, signal, left);
    return { ...second, crashes: [...first.crashes, ...(second.crashes ?? [])] };
  }

  async #ask(question: Question, signal: AbortSignal, timeout: number): Promise<JobExit<"learn">> {
    if (!this.#runner?.isAlive) [this.#runner, this.#delivered] = [this.#pool.lend(), 0];
    const clauses = this.#words.clauses(this.#delivered, question.clauses);
    const exit = await this.#runner.run({
      kind: "learn",
      request: { ...question, clauses, seed: this.#seed },
      signal,
      timeout,
      silenceLimit: 8 + clauses.length / LITERALS_A_SECOND,
    });
    if (exit.reply) this.#delivered = question.clauses;
    return exit;
  }
}

function inCore<Reply>(call: () => Reply): Reply {
  try {
    return call();
  } catch (thrown) {
    throw isFailure(thrown) ? errorOf(thrown) : asSatlabError(thrown);
  }
}
