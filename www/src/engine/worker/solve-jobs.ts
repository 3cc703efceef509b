/** Solving alone, as one of many workers, and again and again. */

import type {
  LearnerReply,
  RunPlan,
  RunReport,
  SearchOptions,
  Summary,
  WorkProgress,
} from "../common/core.js";
import { Learner, SearchWorker, Solving } from "../generated/satlab.js";
import type { JobContext } from "./context.js";
import { PROGRESS_MS, type ReadRequest } from "./protocol.js";
import { owning, read } from "./steps.js";

/** A search that ends sooner than this is not worth starting other workers for. */
const ALONE_MS = 4;

export interface SolveRequest extends ReadRequest, SearchOptions {
  /** What workers have found together, to be checked instead of searching. */
  merged?: Uint8Array | undefined;
}

export type SolveUpdate =
  | { type: "read"; summary: Summary }
  | { type: "started"; plan: RunPlan }
  /** The host answers each with a receipt, which keeps a fast worker from flooding it. */
  | { type: "progress"; report: RunReport };

export interface SolveReply extends RunReport {
  /** The search is not a short one, and is to be spread over workers. */
  isHandedOver?: boolean;
}

export type SearchUpdate = { type: "joined" | "alive" } | { type: "report"; report: Uint8Array };

export async function solve(
  request: SolveRequest,
  context: JobContext<SolveUpdate>,
): Promise<SolveReply> {
  const input = await read(request, context);
  context.send({ type: "read", summary: input.summary() });
  return owning(new Solving(input, request, request.merged), async (solving) => {
    const plan = solving.plan();
    context.send({ type: "started", plan });
    const report = (): SolveUpdate => {
      context.expectReceipt((pieces) => pieces.forEach((piece) => solving.giveClauses(piece)));
      return { type: "progress", report: solving.report() };
    };
    const spreads = plan.canSpread && !request.merged;
    const deadline = spreads ? performance.now() + ALONE_MS : Infinity;
    let [hasEnded, goesOn] = [false, !(spreads && request.host?.shows)];
    while (goesOn) {
      hasEnded = solving.advance();
      goesOn = !hasEnded && (await context.checkpoint(report)) && performance.now() < deadline;
    }
    return { ...solving.report(), isHandedOver: spreads && !hasEnded };
  });
}

/** Follows a coordinator's orders until it is stopped. */
export async function search(
  request: SolveRequest,
  context: JobContext<SearchUpdate>,
): Promise<void> {
  return owning(new SearchWorker(await read(request, context), request), async (worker) => {
    context.send({ type: "joined" });
    let reportedAt = performance.now();
    do {
      if (worker.isIdle()) await context.wait();
      for (const order of context.takeMessages()) worker.obey(order as Uint8Array);
      const report = worker.advance(performance.now() - reportedAt >= PROGRESS_MS);
      if (!report) continue;
      reportedAt = performance.now();
      context.send({ type: "report", report });
    } while (await context.checkpoint(() => ({ type: "alive" })));
  });
}

export interface LearnRequest {
  seed: number;
  variables: number;
  /** Those that are new to this worker, with a 0 after each. */
  clauses: Int32Array;
  assumptions: number[];
}

/** A worker that does these jobs serves one incremental solver for its whole life. */
let learner: Learner | undefined;

export async function learn(
  { seed, variables, clauses, assumptions }: LearnRequest,
  context: JobContext<WorkProgress>,
): Promise<LearnerReply> {
  const own = (learner ??= new Learner(seed));
  own.ask(variables, clauses, Int32Array.from(assumptions));
  while (!own.advance() && (await context.checkpoint(() => own.progress())));
  return own.reply();
}
