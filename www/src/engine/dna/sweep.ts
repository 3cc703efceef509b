/** The experiment of Carley's chapters 6 and 7: every DNA method on many instances, over the pool. */

import type { Engine } from "../api/engine.js";
import type { SolveOptions } from "../api/types.js";
import type { Stats, Summary } from "../common/core.js";
import { SatlabError, asSatlabError, demand, demandWhole } from "../common/errors.js";
import { DNA_METHODS } from "./methods.js";

const MOST_INSTANCES = 100_000;

export const PLAN_KEYS = ["k", "variables", "from", "to", "step", "instances", "seed"] as const;

/** Random k-SAT at each ratio of clauses to variables from `from` to `to`. */
export type Plan = Record<(typeof PLAN_KEYS)[number], number>;

export const PRESETS = {
  quick: { k: 3, variables: 12, from: 0.5, to: 9, step: 0.5, instances: 20, seed: 1 },
  thesis: { k: 3, variables: 20, from: 0.2, to: 14, step: 0.2, instances: 30, seed: 1 },
} satisfies Record<string, Plan>;

export interface Instance {
  name: string;
  load: () => Promise<string>;
}

/** One method on one instance. */
export interface Row {
  instance: Instance;
  method: string;
  /** Absent if the instance could not be read. */
  summary: Pick<Summary, "variables" | "constraints"> | undefined;
  status: "sat" | "unsat" | "limit" | "timeout" | "error";
  stats: Partial<Stats>;
  /** Why there is no answer. */
  note: string;
}

export interface SweepOptions extends Pick<
  SolveOptions,
  "signal" | "timeout" | "earlyStop" | "maxStrands"
> {
  workers: number;
  methods?: string[] | undefined;
  /** Instances may finish out of turn. */
  onInstance: (rows: Row[], index: number) => void;
}

export function instancesOf(engine: Engine, plan: Plan): Instance[] {
  const { k, variables, from, to, step, instances, seed } = plan;
  demandWhole("k", k, 1, 32);
  demandWhole("the number of variables", variables, k, 32);
  demandWhole("the number of instances", instances, 1);
  demandWhole("the seed", seed, 0, 32);
  demand(
    from >= 0 && to >= from && step > 0,
    "the ratios must rise from 0 or more, in steps above 0",
  );
  // The slack keeps 0.2 + 69 × 0.2 from falling just past 14.
  const count = (Math.floor((to - from) / step + 1e-9) + 1) * instances;
  if (!(count <= MOST_INSTANCES))
    throw new SatlabError("limit", `the sweep would have ${count} instances; the limit is 100,000`);
  return Array.from({ length: count }, (_, index) => {
    const clauses = Math.round((from + Math.floor(index / instances) * step) * variables);
    const request = { k, variables, clauses, seed: seed * MOST_INSTANCES + index };
    return {
      name: `ksat --k ${k} --vars ${variables} --clauses ${clauses} --seed ${request.seed}`,
      load: () => engine.ask("ksat", request),
    };
  });
}

/** A run that fails is a row like any other. Stopping drops the instances that are under way. */
export async function sweep(
  engine: Engine,
  instances: Instance[],
  options: SweepOptions,
): Promise<void> {
  const { workers, methods = Object.keys(DNA_METHODS), onInstance, ...run } = options;
  const queue = instances.entries();
  const lane = async (): Promise<void> => {
    for (const [index, instance] of queue) {
      const text = instance.load();
      const rows: Row[] = [];
      for (const method of methods)
        rows.push(await measure(engine, instance, text, { ...run, method }));
      if (run.signal?.aborted) return;
      onInstance(rows, index);
    }
  };
  await Promise.all(Array.from({ length: Math.min(workers, instances.length) }, lane));
}

async function measure(
  engine: Engine,
  instance: Instance,
  text: Promise<string>,
  options: SolveOptions & { method: string },
): Promise<Row> {
  const row: Row = {
    instance,
    method: options.method,
    summary: undefined,
    status: "error",
    stats: {},
    note: "",
  };
  try {
    const onRead = ({ variables, constraints }: Summary): void => {
      row.summary = { variables, constraints };
    };
    const { status, reason, stats, notices } = await engine.run(await text, {
      ...options,
      task: "sat",
      fileName: instance.name,
      onRead,
    });
    if (status === "sat" || status === "unsat") return { ...row, status, stats };
    if (reason === "timeout") return { ...row, status: reason, stats };
    return {
      ...row,
      status: reason === "limit" ? reason : "error",
      stats,
      note: notices.at(-1)?.message ?? "",
    };
  } catch (thrown) {
    const { kind, message } = asSatlabError(thrown);
    return { ...row, status: kind === "limit" ? kind : "error", note: message };
  }
}

export function ratioOf({ summary }: Row): number | undefined {
  return summary?.variables ? summary.constraints / summary.variables : undefined;
}

export interface Share {
  ratio: number;
  /** The instances that some method decided. */
  decided: number;
  satisfiable: number;
}

/** By rising ratio. */
export function sharesOf(rows: Row[]): Share[] {
  const decided = rows.filter(({ status }) => status === "sat" || status === "unsat");
  const shares = new Map<number, Share>();
  for (const row of new Map(decided.map((row) => [row.instance, row])).values()) {
    const ratio = ratioOf(row);
    if (ratio === undefined) continue;
    const { decided = 0, satisfiable = 0 } = shares.get(ratio) ?? {};
    shares.set(ratio, {
      ratio,
      decided: decided + 1,
      satisfiable: satisfiable + Number(row.status === "sat"),
    });
  }
  return [...shares.values()].sort((a, b) => a.ratio - b.ratio);
}

/** The ratio at which the satisfiable share first falls below one half, by linear interpolation. */
export function crossingOf(shares: Share[]): number | undefined {
  const share = ({ satisfiable, decided }: Share): number => satisfiable / decided;
  const index = shares.findIndex((entry) => share(entry) < 0.5);
  const [before, after] = [shares[index - 1], shares[index]];
  if (!before || !after) return undefined;
  return (
    before.ratio +
    ((after.ratio - before.ratio) * (share(before) - 0.5)) / (share(before) - share(after))
  );
}
