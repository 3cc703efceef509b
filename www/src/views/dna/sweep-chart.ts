/** One measure of a sweep against the ratio, with the satisfiable share laid over it. */

import * as Plot from "@observablehq/plot";
import { COUNTED_OPERATIONS, DNA_METHODS } from "../../engine/dna/methods.js";
import { type Row, type Share, ratioOf } from "../../engine/dna/sweep.js";
import type { Draw } from "./chart.js";
import { LOOKS, compact, decades } from "./looks.js";

export interface Measure {
  title: string;
  key: string;
  isLogarithmic?: true;
  factor?: number;
}

export const MEASURES: Measure[] = [
  ...COUNTED_OPERATIONS.map((name) => ({ title: `${name} operations`, key: `${name}Count` })),
  { title: "time, in ms", key: "seconds", isLogarithmic: true, factor: 1000 },
  { title: "solution's footprint, in bytes", key: "solutionMemory", isLogarithmic: true },
  { title: "peak strands", key: "peakStrands", isLogarithmic: true },
];

const REACH = 14;

interface Point {
  row: Row;
  x: number;
  y: number;
}

export function sweepChart(
  measure: Measure,
  rows: Row[],
  shares: Share[],
  lastRatio: number,
  open: (row: Row) => void,
): Draw {
  const { title, key, isLogarithmic, factor = 1 } = measure;
  const valueOf = ({ stats }: Row): number => (stats[key] ?? 0) * factor;
  const most = rows.reduce((most, row) => Math.max(most, valueOf(row)), 1);
  const height = (share: number): number =>
    isLogarithmic ? Math.expm1(share * Math.log1p(most)) : share * most;
  const isDecided = ({ status }: Row): boolean => status === "sat" || status === "unsat";
  // Counters repeat from instance to instance; one mark stands for all that would cover each other.
  const distinct = new Map<string, Point>();
  for (const row of rows) {
    const [x, y] = [ratioOf(row), isDecided(row) ? valueOf(row) : most];
    const place = `${row.method} ${row.status} ${x ?? ""} ${y.toPrecision(2)}`;
    if (x !== undefined && !distinct.has(place)) distinct.set(place, { row, x, y });
  }
  const points = [...distinct.values()];
  const tip = ({ row }: Point): string =>
    `${DNA_METHODS[row.method] ?? ""}: ${row.status}, ${isDecided(row) ? compact.format(valueOf(row)) : row.note}\n${row.instance.name}`;

  return (width) => {
    const plot = Plot.plot({
      width,
      height: 210,
      marginRight: 44,
      ariaLabel: `${title} against the ratio of clauses to variables`,
      x: { domain: [0, lastRatio], label: "clauses a variable" },
      y: { domain: [0, most], type: isLogarithmic ? "symlog" : "linear" },
      marks: [
        Plot.axisY({
          label: title,
          ticks: isLogarithmic ? decades(most) : 5,
          tickFormat: (value: number) => compact.format(value),
        }),
        Plot.axisY([0, 0.5, 1].map(height), {
          anchor: "right",
          label: "satisfiable",
          tickFormat: (_: number, index: number) => `${50 * index}%`,
        }),
        Plot.ruleY([0.5].map(height), { strokeOpacity: 0.15 }),
        ...LOOKS.flatMap(({ method, colour, symbol }) => {
          const own = (holds: (row: Row) => boolean): Point[] =>
            points.filter(({ row }) => row.method === method && holds(row));
          return [
            Plot.dot(
              own(({ status }) => status === "sat"),
              { x: "x", y: "y", symbol, r: 3, fill: colour, fillOpacity: 0.55 },
            ),
            Plot.dot(
              own(({ status }) => status === "unsat"),
              { x: "x", y: "y", symbol, r: 1.6, stroke: colour, strokeWidth: 0.8 },
            ),
            Plot.dot(
              own((row) => !isDecided(row)),
              { x: "x", y: "y", symbol: "times", r: 4, stroke: colour, className: "undecided" },
            ),
          ];
        }),
        Plot.line(shares, {
          x: "ratio",
          y: ({ satisfiable, decided }: Share) => height(satisfiable / decided),
          strokeWidth: 1.5,
        }),
        Plot.tip(
          points,
          Plot.pointer({ x: "x", y: "y", title: tip, maxRadius: REACH, lineWidth: 26 }),
        ),
      ],
    });
    plot.addEventListener("click", (event) => {
      const { left, top } = plot.getBoundingClientRect();
      const { clientX, clientY } = event as MouseEvent;
      const pixel = (axis: "x" | "y", value: number): number =>
        Number(plot.scale(axis)?.apply(value));
      const gaps = points.map(({ x, y }) =>
        Math.hypot(left + pixel("x", x) - clientX, top + pixel("y", y) - clientY),
      );
      const least = gaps.reduce((least, gap) => Math.min(least, gap), REACH);
      const nearest = points[gaps.indexOf(least)];
      if (nearest) open(nearest.row);
    });
    return plot;
  };
}
