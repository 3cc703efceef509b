/** A sweep as tab-separated values. */

import { COUNTED_OPERATIONS } from "./methods.js";
import { type Row, ratioOf } from "./sweep.js";

const FIGURES = [
  "seconds",
  ...COUNTED_OPERATIONS.map((name) => `${name}Count`),
  "peakStrands",
  "solutionMemory",
];

export const TSV_HEADER = [
  "instance",
  "variables",
  "clauses",
  "ratio",
  "method",
  "status",
  ...FIGURES,
  "note",
].join("\t");

export function tsvLine(row: Row): string {
  const { instance, summary, method, status, stats, note } = row;
  const ratio = ratioOf(row);
  const size = [
    summary?.variables,
    summary?.constraints,
    ratio === undefined ? undefined : Number(ratio.toFixed(4)),
  ];
  return [
    asText(instance.name),
    ...size,
    method,
    status,
    ...FIGURES.map((name) => stats[name]),
    asText(note),
  ].join("\t");
}

/**
 * A spreadsheet runs a cell that starts like a formula, and lets one that starts with a quote
 * swallow its neighbours. Some also split cells at commas and semicolons.
 */
function asText(text: string): string {
  return text
    .replace(/[\p{Cc}\u2028\u2029]/gu, " ")
    .replace(/(^|[,;])(?=\s*[=+\-@"＝＋－＠])/g, "$1'");
}
