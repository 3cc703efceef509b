/** A run's output in the manner of the solver competitions. */

import type { Assignments } from "../engine/core-types.js";
import { valueLines } from "../engine/model.js";
import type { Outcome } from "../engine/outcome.js";
import type { Backed } from "../engine/result.js";
import { DNA_METHODS } from "../engine/trace.js";
import type { Constraint, Progress } from "../engine/types.js";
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

  finish(outcome: Backed): void {
    const {
      task,
      method,
      reason,
      stats,
      status,
      models,
      count,
      cost,
      lowerBound,
      backbone,
      winner,
    } = outcome;
    const algorithmType = DNA_METHODS[method];
    const facts = {
      task,
      method,
      ...(reason && { reason }),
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
        ...(count ? [`c s exact arb int ${count}`] : []),
        ...modelLines(outcome),
        ...(models ? valueLines(models) : []),
        ...(backbone ? valueLines(backbone).map((line) => `b${line.slice(1)}`) : []),
        ...(outcome.conflict ?? []).map((constraint) => this.#conflictLine(constraint)),
      ].join("\n"),
    );
  }

  #conflictLine({ line, from, to }: Constraint): string {
    return `c conflict: line ${line}: ${printable(this.#text.slice(from, to).replace(/\s+/g, " "))}`;
  }
}

function modelLines({ model, task }: Outcome): string[] {
  if (!model) return [];
  // The MaxSAT Evaluation writes numbered variables as one string of bits.
  return task === "maxsat" && model.names === undefined
    ? [`v ${model.values.join("")}`]
    : valueLines(model);
}
