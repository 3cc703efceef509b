/** What each method pays, in its own currency. */

import type { Stats } from "../common/core.js";
import { COUNTED_OPERATIONS, DNA_METHODS } from "../dna/methods.js";

/** The first item is the one that grows exponentially. */
export type Bill = [what: string, amount: number][];

export function billOf(method: string, stats: Stats): Bill {
  const of = (counter: string): number => stats[counter] ?? 0;
  const workers: Bill[number] = ["workers", stats.workers ?? 1];
  if (DNA_METHODS[method]) {
    const operations = COUNTED_OPERATIONS.reduce((sum, name) => sum + of(`${name}Count`), 0);
    return [
      ["strands", of("peakStrands")],
      ["operations", operations],
    ];
  }
  const bills: Record<string, Bill | undefined> = {
    signal: [
      ["collisions", of("collisions")],
      ["depth", of("depth")],
      ["finest spacing", 1 / (stats.widthOverSpacing ?? 1)],
    ],
    bdd: [
      ["nodes at once", of("peakNodes")],
      ["nodes", of("nodes")],
    ],
    brute: [["assignments", of("assignments")], workers],
    cofactor: [["cases", of("nodes")], workers],
    boards: [["rows joined", of("joinedRows")], ["candidates", of("assignments")], workers],
  };
  const counters = Object.keys(stats).filter((name) => name !== "seconds");
  const leading = [
    ...counters.filter((name) => name === "conflicts"),
    ...counters.filter((name) => name !== "conflicts"),
  ];
  return (
    bills[method] ??
    leading.slice(0, 2).map((name) => [name.replace(/[A-Z]/g, " $&").toLowerCase(), of(name)])
  );
}

/** A spacing is a part of the cloud's width. Past 2^53 a count is no longer exact, and says so by its form. */
export function spellAmount(amount: number): string {
  if (amount > 0 && amount < 1) return `1/${spellAmount(Math.round(1 / amount))}`;
  return amount > Number.MAX_SAFE_INTEGER
    ? amount.toExponential(1).replace("e+", " × 10^")
    : amount.toLocaleString("en");
}
