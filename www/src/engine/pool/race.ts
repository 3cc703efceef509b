/**
 * A `solve` job. Once its search proves long, differently configured solvers may join it, and the
 * first to finish answers. This only starts them, and carries learnt clauses or models between them.
 */

import type { Answer, RunReport } from "../common/core.js";
import { SatlabError } from "../common/errors.js";
import type { JobMessage } from "../worker/protocol.js";
import type { SolveUpdate } from "../worker/solve-jobs.js";
import type { Pool } from "./pool.js";
import { RaceLog, type RacePicture } from "./race-log.js";
import type { Job, JobExit } from "./runner.js";

/** A search that ends sooner starts no other worker. */
const ALONE_SECONDS = 0.15;
/** Nor does one that is slow only because its input is large. */
const ALONE_CONFLICTS = 1000;

const MOST_MEMBERS = 8;
/** In an optimisation one member works on the proof, and one on better models. */
const ANYTIME_MEMBERS = 2;
/** Each member holds the whole problem, so a long text gets fewer. */
const MOST_TEXT_IN_ALL = 100e6;

export function raceSize(text: string, workers: number): number {
  return Math.min(workers, MOST_MEMBERS, Math.floor(MOST_TEXT_IN_ALL / (text.length + 1)));
}

/** It goes on while any member lives, and shows the progress of the first that does. */
export class Race {
  readonly #pool: Pool;
  readonly #job: Job<"solve">;
  #size: number;
  /** For each living member in order, the clauses that it has not been sent yet. */
  readonly #unsent = new Map<number, Int32Array[]>();
  readonly #members: Promise<void>[] = [];
  readonly #crashes: string[] = [];
  readonly #ended = new AbortController();
  /** Of the members that did not crash, in the order in which they ended. */
  readonly #exits = new Map<number, Promise<JobExit<"solve">>>();
  #startedAt = 0;
  #isAnytime = false;
  /** The best model that any member of an unfinished optimisation has found. */
  #best: Answer | undefined;

  readonly #show: ((picture: RacePicture) => void) | undefined;
  #log: RaceLog | undefined;

  /** It `show`s its picture only if the task can be raced. */
  constructor(pool: Pool, job: Job<"solve">, size: number, show?: (picture: RacePicture) => void) {
    [this.#pool, this.#job, this.#size, this.#show] = [pool, job, size, show];
  }

  async run(): Promise<JobExit<"solve">> {
    this.#members.push(this.#runMember(0));
    for (const member of this.#members) await member;
    const crashes = this.#crashes;
    const [first] = this.#exits.values();
    if (!first) return { reason: "crashed", crashes };
    const exit = await first;
    const answer = exit.reply?.answer;
    if (answer && !isBestSoFar(answer)) return { ...exit, crashes };
    // With no winner, the counters are those of the member whose progress was shown.
    const shown = await this.#exits.get(Math.min(...this.#exits.keys()));
    if (shown?.reply && this.#best) shown.reply.answer = this.#best;
    return { ...shown, reason: exit.reason, crashes };
  }

  get #seconds(): number {
    return Math.round(performance.now() - this.#startedAt) / 1000;
  }

  async #runMember(member: number): Promise<void> {
    const { request, signal, timeout } = this.#job;
    let tell: ((message: JobMessage) => void) | undefined;
    this.#unsent.set(member, []);
    const running = this.#pool.run({
      ...this.#job,
      request: this.#size > 1 ? { ...request, host: { ...request.host, member } } : request,
      signal: signal ? AbortSignal.any([this.#ended.signal, signal]) : this.#ended.signal,
      ...(member > 0 && { isExtra: true, timeout: timeout && timeout - this.#seconds }),
      onStart: (given) => {
        tell = given;
        if (member === 0) this.#startedAt = performance.now();
      },
      onUpdate: (update) => {
        this.#hear(member, update);
        if (update.type === "progress") tell?.(this.#unsent.get(member)?.splice(0) ?? []);
      },
    });
    const isRacing = (): boolean => this.#members.length > 1;
    // A member that could not start, or whose answer failed the check, is lost like one that died.
    const { reply, crashes = [] } = await running.catch((error: unknown): JobExit<"solve"> => {
      const isLost = isRacing() && error instanceof SatlabError && error.kind === "internal";
      return isLost ? { crashes: [error.message] } : {};
    });
    this.#unsent.delete(member);
    const which = isRacing() ? `solver ${member + 1} of ${this.#size} left the race: ` : "";
    this.#crashes.push(...crashes.map((cause) => which + cause));
    const hasWon = this.#exits.size === 0 && reply?.answer && reply.answer.status !== "unknown";
    if (reply) this.#log?.hear(member, reply, []);
    this.#log?.leave(member, crashes.length > 0 ? "lost" : hasWon ? "won" : "stopped");
    if (crashes.length > 0) return;
    if (reply) this.#harmonise(member, reply);
    this.#exits.set(member, running);
    this.#ended.abort();
  }

  #hear(member: number, update: SolveUpdate): void {
    if (update.type === "started") {
      this.#isAnytime = update.plan.isAnytime;
      if (this.#isAnytime) this.#size = Math.min(this.#size, ANYTIME_MEMBERS);
      if (!update.plan.canRace) this.#size = 1;
      else if (this.#show)
        this.#log ??= new RaceLog(Math.max(1, this.#size), this.#isAnytime, this.#show);
      this.#log?.join(member);
    }
    if (update.type !== "progress") return member === 0 ? this.#job.onUpdate?.(update) : undefined;
    const { clauses, progress } = this.#harmonise(member, update.report);
    if (clauses) this.#unsent.forEach((unsent, other) => other !== member && unsent.push(clauses));
    this.#log?.hear(
      member,
      update.report,
      [...this.#unsent.keys()].filter((other) => other !== member),
    );
    if (member === Math.min(...this.#unsent.keys())) this.#job.onUpdate?.(update);
    const { seconds, conflicts = 0 } = progress.stats;
    while (
      seconds >= ALONE_SECONDS &&
      (conflicts > ALONE_CONFLICTS || this.#isAnytime) &&
      this.#members.length < this.#size
    )
      this.#members.push(this.#runMember(this.#members.length));
  }

  /** A later member's own clock started late, and any member's model may have been bettered. */
  #harmonise(member: number, report: RunReport): RunReport {
    const { answer } = report;
    if (member > 0) report.progress.stats.seconds = this.#seconds;
    if (answer && !isBestSoFar(answer)) return report;
    if (answer && !(this.#best && costOf(this.#best) <= costOf(answer))) this.#best = answer;
    if (this.#best) report.answer = this.#best;
    return report;
  }
}

function isBestSoFar({ status, cost }: Answer): boolean {
  return status === "unknown" && cost !== undefined;
}

function costOf({ cost }: Answer): bigint {
  return BigInt(cost ?? 0);
}
