/** A run's output in the manner of the solver competitions. */

import type { PackedResult } from "../engine/api/collector.js";
import type { ResultWithEvidence } from "../engine/api/result.js";
import type { Progress } from "../engine/api/types.js";
import { valueLines } from "../engine/common/assignments.js";
import type { Assignments, Constraint } from "../engine/common/core.js";
import { figureLines } from "../engine/common/figure-text.js";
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
  readonly onProgress = ({ cost, lowerBound = "0", objective, objectiveBound }: Progress): void => {
    const bounds = objective
      ? `best ${objective}${objectiveBound ? `, none better than ${objectiveBound}` : ""}`
      : `${lowerBound} to ${cost ?? ""}`;
    if (cost === undefined || bounds === this.#lastCost) return;
    this.#lastCost = bounds;
    print(`c bounds: ${bounds}`);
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
      objective,
      objectiveBound,
      backbone,
      winner,
      certificate,
    } = result;
    const algorithmType = DNA_METHODS[method];
    const facts = {
      task,
      method,
      ...(reason && { reason }),
      ...(seed !== undefined && { seed }),
      ...(winner && { winner }),
      ...(certificate && { certificate: certificate.sentence }),
      ...(objectiveBound ? { objectiveBound } : lowerBound && { lowerBound }),
    };
    print(
      [
        ...commentLines({ ...facts, ...stats }),
        // With the counters, these are the lines of Table 5.2 in Carley's thesis.
        ...(algorithmType ? commentLines({ algorithmType, algorithmTime: stats.seconds }) : []),
        ...(cost ? [`o ${objective ?? cost}`] : []),
        ...(this.#isStreaming ? [] : [`s ${VERDICTS[status].line}`]),
        ...argumentLines(result),
        ...(count ? [`c s exact arb int ${count}`] : []),
        ...pictureLines(result),
        ...modelLines(result),
        ...(models ? valueLines(models) : []),
        ...(backbone ? valueLines(backbone).map((line) => `b${line.slice(1)}`) : []),
        ...(result.conflict ?? []).map((constraint) => this.#quote("conflict", constraint)),
        ...(result.needed ?? []).map((premise) => this.#quote("needed", premise)),
      ].join("\n"),
    );
  }

  #quote(label: string, { line, from, to, description = `line ${line}` }: Constraint): string {
    return printable(
      `c ${label}: ${description}: ${this.#text.slice(from, to).replace(/\s+/g, " ")}`,
    );
  }
}

function argumentLines({ isArgument, status, needed }: ResultWithEvidence): string[] {
  if (!isArgument || status === "unknown") return [];
  if (status === "valid")
    return [`c the conclusion follows${needed?.length === 0 ? ", and needs no premise" : ""}`];
  return ["c the conclusion does not follow: these values make it false and every premise true"];
}

function pictureLines({ figures = [], model, backbone }: PackedResult): string[] {
  const [values] = (model ?? backbone)?.solutions?.rows ?? [];
  const lines = values ? figures.flatMap((figure) => figureLines(figure, values)) : [];
  return lines.map((line) => `c ${printable(line)}`);
}

function modelLines({ model, task }: PackedResult): string[] {
  if (!model) return [];
  // The MaxSAT Evaluation writes numbered variables as one string of bits.
  return task === "maxsat" && model.names === undefined
    ? [`v ${model.values.join("")}`]
    : valueLines(model);
}
