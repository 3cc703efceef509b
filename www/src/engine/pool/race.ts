// Runs a `solve` job as a race. It starts with one solver. If the search proves long, solvers with
// other settings join it on more workers, and the first to finish gives the answer. They are called
// members, and are numbered from 0. This file only starts them, and carries what they have to share
// (learnt clauses, or in an optimisation their best models) from each to the others.

import type { RunReport, Verdict } from "../common/core.js";
import { SatlabError } from "../common/errors.js";
import type { JobMessage } from "../worker/protocol.js";
import type { SolveUpdate } from "../worker/solve-jobs.js";
import type { Pool } from "./pool.js";
import { RaceLog, type RacePicture } from "./race-log.js";
import type { Job, JobExit } from "./runner.js";

// No other member joins until the first has used this much time, and has met this many conflicts.
// The second condition rules out a search that is slow only because its input is large. A solver
// pauses to simplify at just this many conflicts, and the others should not wait for that to end.
const ALONE_SECONDS = 0.15;
const ALONE_CONFLICTS = 1000;

const MOST_MEMBERS = 16;
/** In an optimisation, one member works on the lower bound and one on better models. */
const ANYTIME_MEMBERS = 2;
/** Each member holds the whole problem, so together they get at most this many characters. */
const MOST_TEXT_IN_ALL = 100e6;

export function raceSize(text: string, workers: number): number {
  return Math.min(workers, MOST_MEMBERS, Math.floor(MOST_TEXT_IN_ALL / (text.length + 1)));
}

/** A race goes on while any member lives. It shows the progress of the first living one. */
export class Race {
  readonly #pool: Pool;
  readonly #job: Job<"solve">;
  /** The most members that it may have. */
  #size: number;
  /** For each living member in order, the others' clauses that it has not been sent yet. */
  readonly #unsent = new Map<number, Int32Array[]>();
  readonly #members: Promise<void>[] = [];
  readonly #crashes: string[] = [];
  readonly #ended = new AbortController();
  /** How each member that did not crash has ended, in the order of their endings. */
  readonly #exits = new Map<number, Promise<JobExit<"solve">>>();
  #startedAt = 0;
  /** Whether the task is an optimisation, which has a best model at any time. */
  #isAnytime = false;
  /** The best model that any member of an unfinished optimisation has found. */
  #best: Verdict | undefined;

  readonly #show: ((picture: RacePicture) => void) | undefined;
  #log: RaceLog | undefined;

  /** `show` is given pictures of the race, if the task is one that can be raced. */
  constructor(pool: Pool, job: Job<"solve">, size: number, show?: (picture: RacePicture) => void) {
    this.#pool = pool;
    this.#job = job;
    this.#size = size;
    this.#show = show;
  }

  async run(): Promise<JobExit<"solve">> {
    this.#members.push(this.#runMember(0));
    // The loop also meets the members that join while it waits.
    for (const member of this.#members) await member;
    const crashes = this.#crashes;
    const [exit] = await Promise.all(this.#exits.values());
    if (!exit) return { reason: "crashed", crashes };
    const verdict = exit.reply?.verdict;
    if (verdict && costSoFar(verdict) === undefined) return { ...exit, crashes };
    // With no winner, the counters are those of the member whose progress was shown.
    const shown = await this.#exits.get(Math.min(...this.#exits.keys()));
    if (shown?.reply && this.#best) shown.reply.verdict = this.#best;
    return { ...shown, reason: exit.reason, crashes };
  }

  get #seconds(): number {
    return Math.round(performance.now() - this.#startedAt) / 1000;
  }

  /** Runs one member to its end. Unless it has crashed, that also ends the race. */
  async #runMember(member: number): Promise<void> {
    const { request, signal, timeout } = this.#job;
    let tell: ((message: JobMessage) => void) | undefined;
    this.#unsent.set(member, []);
    const running = this.#pool.run({
      ...this.#job,
      request: this.#size > 1 ? { ...request, host: { ...request.host, member } } : request,
      // Each member gets a signal of its own, as Node warns of one with over ten listeners.
      signal: AbortSignal.any([this.#ended.signal, ...(signal ? [signal] : [])]),
      ...(member > 0 && { isExtra: true, timeout: timeout && timeout - this.#seconds }),
      onStart: (given) => {
        tell = given;
        if (member === 0) this.#startedAt = performance.now();
      },
      onUpdate: (update) => {
        this.#hear(member, update);
        // The worker waits for a reply to each report, which brings it the others' clauses.
        if (update.type !== "progress") return;
        const answer = (): void => {
          if (this.#unsent.has(member)) tell?.(this.#unsent.get(member)?.splice(0) ?? []);
        };
        // Early reports may follow each other without a gap, and Node would then run no timer.
        if (update.isEarly) setTimeout(answer);
        else answer();
      },
    });
    const isRacing = (): boolean => this.#members.length > 1;
    // A member that could not start is lost as if it had died. Any other error ends the race, and
    // is thrown when `run` awaits `running` again. That includes a model that fails its check: the
    // others have taken in this member's clauses, so their answers cannot be trusted either.
    const { reply, crashes = [] } = await running.catch((error: unknown): JobExit<"solve"> => {
      const isLost = isRacing() && !tell && error instanceof SatlabError;
      return isLost ? { crashes: [error.message] } : {};
    });
    this.#unsent.delete(member);
    const which = isRacing() ? `solver ${member + 1} of ${this.#size} left the race: ` : "";
    this.#crashes.push(...crashes.map((cause) => which + cause));
    const hasWon = this.#exits.size === 0 && (reply?.verdict?.status ?? "unknown") !== "unknown";
    const fate = hasWon ? "won" : "stopped";
    if (reply) this.#log?.hear(member, reply, []);
    this.#log?.leave(member, crashes.length > 0 ? "lost" : fate);
    if (crashes.length > 0) return;
    if (reply) this.#harmonise(member, reply);
    this.#exits.set(member, running);
    this.#ended.abort();
  }

  /**
   * Handles an update from a member: it queues its clauses for the others, and passes its progress
   * on. If the search has proved long, it starts the other members.
   */
  #hear(member: number, update: SolveUpdate): void {
    if (update.type === "started") {
      this.#isAnytime = update.plan.isAnytime;
      if (this.#isAnytime) this.#size = Math.min(this.#size, ANYTIME_MEMBERS);
      if (!update.plan.canRace) this.#size = 1;
      else if (this.#show)
        this.#log ??= new RaceLog(Math.max(1, this.#size), this.#isAnytime, this.#show);
      this.#log?.join(member);
    }
    if (update.type !== "progress") {
      // Every member reads the same text and makes the same plan, so only the first one's are
      // shown.
      if (member === 0) this.#job.onUpdate?.(update);
      return;
    }
    const { clauses, progress } = this.#harmonise(member, update.report);
    const others = [...this.#unsent.keys()].filter((other) => other !== member);
    if (clauses) for (const other of others) this.#unsent.get(other)?.push(clauses);
    this.#log?.hear(member, update.report, others);
    if (member === Math.min(...this.#unsent.keys())) this.#job.onUpdate?.(update);
    const { seconds, conflicts = 0 } = progress.stats;
    const isLong = seconds >= ALONE_SECONDS && (conflicts >= ALONE_CONFLICTS || this.#isAnytime);
    while (isLong && this.#members.length < this.#size)
      this.#members.push(this.#runMember(this.#members.length));
  }

  /**
   * Keeps the report's model if it is the best so far. It also changes the report in place, so that
   * it has the whole race's time and best model.
   */
  #harmonise(member: number, report: RunReport): RunReport {
    if (member > 0) report.progress.stats.seconds = this.#seconds;
    if (report.verdict) {
      const cost = costSoFar(report.verdict);
      if (cost === undefined) return report;
      const least = this.#best && costSoFar(this.#best);
      if (least === undefined || cost < least) this.#best = report.verdict;
    }
    if (this.#best) report.verdict = this.#best;
    return report;
  }
}

/** Returns the cost of an unfinished optimisation's best model, and otherwise `undefined`. */
function costSoFar({ status, answer }: Verdict): bigint | undefined {
  return status === "unknown" && answer.task === "maxsat" ? BigInt(answer.cost ?? 0) : undefined;
}
