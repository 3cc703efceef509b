/** A run's output in the manner of the solver competitions. */

import type { PackedResult } from "../engine/api/collector.js";
import type { ResultWithEvidence } from "../engine/api/result.js";
import type { Progress } from "../engine/api/types.js";
import { valueLines } from "../engine/common/assignments.js";
import type { Assignments, Constraint } from "../engine/common/core.js";
import { DNA_METHODS } from "../engine/dna/methods.js";
import { VERDICTS, commentLines, print, printable } from "./output.js";

export class CompetitionLines {
  readonly #text: string;
  #isStreaming = false;
  #lastCost: string | undefined;

  constructor(text: string) {
    this.#text = text;
  }

  /** The first row settles the `s` line, which still comes before the `v` lines. */
  readonly onRows = (rows: Assignments): void => {
    if (!this.#isStreaming) print(`s ${VERDICTS.sat.line}`);
    this.#isStreaming = true;
    print(valueLines(rows).join("\n"));
  };

  /** A comment, since a reader of `o` lines may take the first for the optimum. */
  readonly onProgress = ({ cost, lowerBound = "0" }: Progress): void => {
    if (cost === undefined || `${lowerBound} to ${cost}` === this.#lastCost) return;
    this.#lastCost = `${lowerBound} to ${cost}`;
    print(`c bounds: ${this.#lastCost}`);
  };

  finish(result: ResultWithEvidence): void {
    const {
      task,
      method,
      reason,
      seed,
      stats,
      status,
      models,
      count,
      cost,
      lowerBound,
      backbone,
      winner,
    } = result;
    const algorithmType = DNA_METHODS[method];
    const facts = {
      task,
      method,
      ...(reason && { reason }),
      ...(seed !== undefined && { seed }),
      ...(winner && { winner }),
      ...(lowerBound && { lowerBound }),
    };
    print(
      [
        ...commentLines({ ...facts, ...stats }),
        // With the counters, these are the lines of Table 5.2 in Carley's thesis.
        ...(algorithmType ? commentLines({ algorithmType, algorithmTime: stats.seconds }) : []),
        ...(cost ? [`o ${cost}`] : []),
        ...(this.#isStreaming ? [] : [`s ${VERDICTS[status].line}`]),
        ...argumentLines(result),
        ...(count ? [`c s exact arb int ${count}`] : []),
        ...modelLines(result),
        ...(models ? valueLines(models) : []),
        ...(backbone ? valueLines(backbone).map((line) => `b${line.slice(1)}`) : []),
        ...(result.conflict ?? []).map((constraint) => this.#quote("conflict", constraint)),
        ...(result.needed ?? []).map((premise) => this.#quote("needed", premise)),
      ].join("\n"),
    );
  }

  #quote(label: string, { line, from, to }: Constraint): string {
    return `c ${label}: line ${line}: ${printable(this.#text.slice(from, to).replace(/\s+/g, " "))}`;
  }
}

function argumentLines({ isArgument, status, needed }: ResultWithEvidence): string[] {
  if (!isArgument || status === "unknown") return [];
  if (status === "valid")
    return [`c the conclusion follows${needed?.length === 0 ? ", and needs no premise" : ""}`];
  return ["c the conclusion does not follow: these values make it false and every premise true"];
}

function modelLines({ model, task }: PackedResult): string[] {
  if (!model) return [];
  // The MaxSAT Evaluation writes numbered variables as one string of bits.
  return task === "maxsat" && model.names === undefined
    ? [`v ${model.values.join("")}`]
    : valueLines(model);
}
