/** Every machine on a family of inputs at rising sizes, each until it no longer keeps up. */

import type { Engine } from "../api/engine.js";
import { CATALOG, type Method } from "../common/core.js";
import { asSatlabError } from "../common/errors.js";
import type { ReadRequest } from "../worker/protocol.js";
import { billOf } from "./bills.js";
import { type Lineup, disagreementOf, lineUp } from "./lineup.js";

export const SECONDS_EACH = 1.5;
/** On a longer axis, the machines that end early could not be told apart. */
const MOST_VARIABLES = 80;
const FEWEST_SIZES = 4;
const MOST_SIZES = 24;
/** A model may make no sense at its smallest sizes. */
const MOST_UNREADABLE = 8;

export interface Subject {
  title: string;
  first: number;
  requestAt: (size: number) => Promise<ReadRequest>;
}

export interface Point {
  variables: number;
  seconds: number;
  /** Of the line's currency. */
  amount: number;
}

export interface Line {
  method: Method;
  currency: string;
  points: Point[];
  /** Why it went no further, if the others did. */
  ending?: string | undefined;
}

export interface Growth {
  lines: Line[];
  /** Of the largest formula that the signal machine has taken. */
  beam?: number | undefined;
  disagreement?: string | undefined;
}

export function familiesOf(engine: Engine): Record<string, Subject> {
  const family = (
    title: string,
    name: string,
    first: number,
    numbers = (size: number): number[] => [size],
  ): [string, Subject] => [
    name,
    {
      title,
      first,
      requestAt: async (size) => ({
        text: await engine.ask("family", { family: name, numbers: numbers(size), seed: 1 }),
      }),
    },
  ];
  const threshold = async (variables: number): Promise<ReadRequest> => ({
    text: await engine.ask("ksat", {
      k: 3,
      variables,
      clauses: Math.round(4.26 * variables),
      seed: 1,
    }),
  });
  return Object.fromEntries([
    ["ksat", { title: "Random 3-CNF", first: 3, requestAt: threshold }],
    family("Pigeonhole", "pigeonhole", 1),
    family("Queens", "queens", 1),
    family("Parity", "parity", 2),
    family("Graph colouring", "colouring", 2, (vertices) => [
      vertices,
      Math.min(2 * vertices, (vertices * (vertices - 1)) / 2),
      3,
    ]),
  ]);
}

/** The other params stay as they are set. */
export function parameterOf(model: ReadRequest, name: string): Subject {
  const others = (typeof model.set === "string" ? model.set.split(",") : []).filter(
    (own) => !own.startsWith(`${name}:`),
  );
  const requestAt = (size: number): Promise<ReadRequest> =>
    Promise.resolve({ ...model, set: [...others, `${name}:${size}`].join(",") });
  return { title: `Your model’s ${name}`, first: 1, requestAt };
}

/** It rejects only if no size can be read. */
export async function grow(
  engine: Engine,
  subject: Subject,
  signal: AbortSignal,
  onChange: (growth: Growth) => Promise<void>,
): Promise<void> {
  const growth: Growth = { lines: [] };
  let [methods, sizes, unreadable] = [CATALOG.methods.filter(({ shape }) => !shape), 0, 0];
  for (
    let size = subject.first;
    methods.length > 0 && sizes < MOST_SIZES;
    size += Math.max(1, Math.floor(size / 5))
  ) {
    let lineup: Lineup;
    try {
      lineup = await lineUp(engine, await subject.requestAt(size), {
        methods,
        signal,
        timeout: SECONDS_EACH,
        workers: 1,
      });
    } catch (error) {
      if (signal.aborted) return;
      if (++unreadable <= MOST_UNREADABLE) continue;
      if (sizes > 0) return;
      throw asSatlabError(error);
    }
    if (signal.aborted) return;
    methods = record(growth, lineup);
    await onChange({ ...growth });
    if (++sizes >= FEWEST_SIZES && lineup.summary.variables >= MOST_VARIABLES) return;
  }
}

/** Gives the methods that go on. */
function record(growth: Growth, { summary, entries }: Lineup): Method[] {
  growth.disagreement ??= disagreementOf(entries);
  return entries.flatMap(({ method, phase, stats, note }) => {
    if (phase === "unfit") return [];
    let line = growth.lines.find((own) => own.method === method);
    if (!line) growth.lines.push((line = { method, currency: "", points: [] }));
    line.ending = note;
    if (!stats || note !== undefined) return [];
    const [[currency, amount] = ["", 0]] = billOf(method.name, stats);
    line.currency = currency;
    line.points.push({ variables: summary.variables, seconds: stats.seconds, amount });
    growth.beam = stats.beam ?? growth.beam;
    return [method];
  });
}
