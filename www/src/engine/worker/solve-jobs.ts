/** Solving alone, and as one of many workers. */

import type { CoreAnswer, News, Summary } from "../core-types.js";
import {
  type CrewUpdate,
  PROGRESS_MS,
  type SolveReply,
  type SolveRequest,
  type SolveUpdate,
} from "../protocol.js";
import { type Input, type Settings, core, fullCore } from "./core.js";
import { STEP_TICKS, drive, owning, progressOf, read } from "./steps.js";
import type { Turn } from "./turn.js";

/** A search that ends sooner than this is not worth starting other workers for. */
const ALONE_MS = 4;

/** Makes something with the request's settings. */
function withSettings<Made>(
  input: Input,
  request: SolveRequest,
  make: (settings: Settings) => Made,
): Promise<Made> {
  const { method, seed, earlyStop, maxStrands, split, leafVariables, shows } = request;
  return owning(new core.Settings(input, method, BigInt(seed)), (settings) => {
    settings.for_dna(earlyStop, maxStrands === undefined ? undefined : BigInt(maxStrands));
    settings.for_workers(split, leafVariables, shows);
    const { limit, dontCares, after, proves } = request;
    settings.for_listing(
      limit === undefined ? undefined : BigInt(Math.min(limit, 2 ** 63)),
      dontCares,
      after,
    );
    settings.for_search(proves, request.member);
    return Promise.resolve(make(settings));
  });
}

export function solve(request: SolveRequest, turn: Turn<SolveUpdate>): Promise<SolveReply> {
  const startedAt = performance.now();
  const { conclusion, shows } = request;
  return owning(read(request), async (input) => {
    turn.send({ type: "read", summary: input.summary() as Summary });
    const started = await withSettings(input, request, (settings) =>
      conclusion
        ? fullCore().concluding(input, settings, conclusion)
        : new core.Solving(input, settings),
    );
    return owning(started, async (solving) => {
      turn.send({ type: "started", method: solving.method(), isProving: solving.is_proving() });
      const report = (): SolveUpdate => {
        turn.expectReceipt((clauses) => solving.give_clauses(clauses));
        return {
          type: "progress",
          progress: progressOf(solving, startedAt),
          news: solving.take_news() as News,
        };
      };
      const spreads = !conclusion && solving.can_spread();
      const deadline = spreads ? performance.now() + ALONE_MS : Infinity;
      const answer =
        spreads && shows
          ? undefined
          : ((await drive(solving, turn, report, deadline)) as CoreAnswer | undefined);
      return {
        status: "unknown",
        ...answer,
        ...(spreads && !answer && { isHandedOver: true }),
        notices: solving.notices(),
        news: solving.take_news() as News,
        ...progressOf(solving, startedAt),
      };
    });
  });
}

/** Follows a coordinator's orders until it is stopped. */
export function crew(request: SolveRequest, turn: Turn<CrewUpdate>): Promise<null> {
  const { Crew } = fullCore();
  return owning(read(request), async (input) =>
    owning(
      await withSettings(input, request, (settings) => new Crew(input, settings)),
      async (crew) => {
        turn.send({ type: "joined" });
        let reportedAt = performance.now();
        do {
          if (crew.is_idle()) await turn.wait();
          for (const order of turn.takeMessages()) crew.obey(order);
          const report = crew.work(STEP_TICKS, performance.now() - reportedAt >= PROGRESS_MS);
          if (!report) continue;
          reportedAt = performance.now();
          turn.send({ type: "report", report });
        } while (await turn.breathe(() => ({ type: "alive" })));
        return null;
      },
    ),
  );
}
