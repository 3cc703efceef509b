/** Every method on one input, a few at a time, and whether they agree. */

import type { PackedResult } from "../api/collector.js";
import type { Engine } from "../api/engine.js";
import type { RunOptions } from "../api/options.js";
import { CATALOG, type Method, type Stats, type Summary } from "../common/core.js";
import { asSatlabError } from "../common/errors.js";
import type { TimedPicture } from "../pool/spread.js";
import type { ReadRequest } from "../worker/protocol.js";

export interface Entry {
  method: Method;
  /** A method is `unfit` for another task or shape, and `refused` at a limit. */
  phase: "waiting" | "working" | "ended" | "refused" | "unfit" | "failed";
  stats?: Stats | undefined;
  /** How much of its search is done, if it knows. */
  share?: number | undefined;
  result?: PackedResult;
  picture?: TimedPicture;
  /** Without a verdict: what it would have needed, or what went wrong. */
  note?: string | undefined;
}

export interface Lineup {
  summary: Summary;
  entries: Entry[];
}

export interface LineupOptions extends Pick<RunOptions, "signal" | "seed" | "workers"> {
  /** For each method, in seconds. */
  timeout: number;
  /** Default: all. */
  methods?: Method[];
  /** Whether the parallel methods gather their pictures. */
  shows?: boolean;
  /** Called with the same object whenever that has changed. */
  onChange?: (lineup: Lineup) => void;
}

/** Rejects only if the input cannot be read, or an option is bad. */
export async function lineUp(
  engine: Engine,
  request: ReadRequest,
  options: LineupOptions,
): Promise<Lineup> {
  const { methods = CATALOG.methods, shows, onChange, ...limits } = options;
  const summary = await engine.ask("read", request, { signal: limits.signal });
  const entries = methods.map((method): Entry =>
    method.tasks.includes(summary.task)
      ? { method, phase: "waiting" }
      : { method, phase: "unfit", note: `it needs the task ${method.tasks.join(" or ")}` },
  );
  const lineup = { summary, entries };
  const run = async (entry: Entry): Promise<void> => {
    const update = (changes: Partial<Entry>): void => {
      Object.assign(entry, changes);
      onChange?.(lineup);
    };
    update({ phase: "working" });
    try {
      const result = await engine.run(request.text, {
        ...request,
        ...limits,
        method: entry.method.name,
        onProgress: update,
        onPicture: shows ? (picture) => update({ picture }) : undefined,
      });
      const note = shortfallOf(result, entry.share, limits.timeout);
      update({
        phase: result.reason === "crashed" ? "failed" : "ended",
        result,
        stats: result.stats,
        note,
      });
    } catch (thrown) {
      const { kind, message } = asSatlabError(thrown);
      if (kind === "usage") throw thrown;
      update({
        phase: kind === "limit" ? "refused" : kind === "internal" ? "failed" : "unfit",
        note: message,
      });
    }
  };
  const queue = entries.filter(({ phase }) => phase === "waiting").values();
  const lane = async (): Promise<void> => {
    for (const entry of queue) await run(entry);
  };
  onChange?.(lineup);
  await Promise.all(Array.from({ length: engine.cores }, lane));
  return lineup;
}

function shortfallOf(
  { reason, notices }: PackedResult,
  share: number | undefined,
  timeout: number,
): string | undefined {
  if (reason === "limit" || reason === "crashed") return notices.at(-1)?.message;
  if (reason !== "timeout") return reason && "it was stopped";
  const part = share
    ? `, in which it got through ${Number((100 * share).toPrecision(2))}% of its steps`
    : "";
  return `it needs more than ${timeout} s${part}`;
}

/** The results that have a verdict. */
export function decided(entries: Entry[]): PackedResult[] {
  return entries.flatMap(({ result }) => (result && result.status !== "unknown" ? [result] : []));
}

/** What the methods differ on, if anything. Models may differ; all else that two of them give may not. */
export function disagreementOf(entries: Entry[]): string | undefined {
  const findings = {
    verdict: ({ status }) => status,
    count: ({ count }) => count,
    "weighted count": ({ weightedCount }) => weightedCount,
    cost: ({ cost }) => cost,
    backbone: ({ backbone }) =>
      backbone && `${backbone.names ?? ""} = ${backbone.values.join("")}`.replaceAll("\n", " "),
  } satisfies Record<string, (result: PackedResult) => string | undefined>;
  for (const [what, findingOf] of Object.entries(findings)) {
    const given = decided(entries).filter((result) => findingOf(result) !== undefined);
    const [first, other] = [
      given[0],
      given.find((result) => findingOf(result) !== findingOf(given[0] ?? result)),
    ];
    if (!first || !other) continue;
    const [one, another] = [first, other].map(
      (own) => `${own.method} has ${findingOf(own)?.slice(0, 80) ?? ""}`,
    );
    return `the methods disagree on the ${what}: ${one ?? ""}, but ${another ?? ""}; this is a bug in satlab, and no fault of the input`;
  }
  return undefined;
}
