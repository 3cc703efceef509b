/** A run's output in the manner of the solver competitions. */

import type { PackedResult } from "../engine/api/collector.js";
import type { ResultWithEvidence } from "../engine/api/result.js";
import type { Progress } from "../engine/api/types.js";
import { namer, valueLines } from "../engine/common/assignments.js";
import type { Assignments, Constraint, Status, Summary } from "../engine/common/core.js";
import { figureLines } from "../engine/common/figure-text.js";
import { DNA_METHODS } from "../engine/dna/methods.js";
import { VERDICTS, commentLines, print, printable } from "./output.js";

const QDIMACS_RESULTS: Partial<Record<Status, number>> = { true: 1, false: 0 };

/** To the competitions, an optimisation that is cut short with a model has shown that there is one. */
export function strictStatus({ status, task, model }: PackedResult): Status {
  return status === "unknown" && task === "maxsat" && model ? "sat" : status;
}

export class CompetitionLines {
  readonly #text: string;
  /** Whether a competition's rule prevails where satlab's usual output differs from it. */
  readonly #isStrict: boolean;
  #summary: Summary | undefined;
  #isStreaming = false;
  #lastCost: string | undefined;

  constructor(text: string, isStrict: boolean) {
    [this.#text, this.#isStrict] = [text, isStrict];
  }

  readonly onRead = (summary: Summary): void => void (this.#summary = summary);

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
      models,
      moveChecked,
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
      ...(moveChecked !== undefined && { move: moveChecked ? "checked" : "not checked" }),
      ...(certificate && { certificate: certificate.sentence }),
      ...(objectiveBound ? { objectiveBound } : lowerBound && { lowerBound }),
    };
    print(
      [
        ...commentLines({ ...facts, ...stats }),
        // With the counters, these are the lines of Table 5.2 in Carley's thesis.
        ...(algorithmType ? commentLines({ algorithmType, algorithmTime: stats.seconds }) : []),
        ...(cost ? [`o ${objective ?? cost}`] : []),
        // Scripts rely on the exact count coming straight after the verdict.
        ...(this.#isStrict ? [] : estimateLines(result)),
        ...(this.#isStreaming ? [] : [`s ${this.#verdict(result)}`]),
        ...(this.#isStrict ? estimateLines(result) : []),
        ...argumentLines(result),
        ...countLines(result),
        ...pictureLines(result),
        ...(this.#isStrict ? strictModelLines(result) : modelLines(result)),
        ...(models ? valueLines(models) : []),
        ...(backbone ? valueLines(backbone).map((line) => `b${line.slice(1)}`) : []),
        ...(result.conflict ?? []).map((constraint) => this.#quote("conflict", constraint)),
        ...(result.needed ?? []).map((premise) => this.#quote("needed", premise)),
        ...(result.sheet?.text.trimEnd().split("\n") ?? []).map((line) =>
          printable(`c refutation: ${line}`),
        ),
      ].join("\n"),
    );
  }

  #verdict(result: PackedResult): string {
    if (!this.#isStrict) return VERDICTS[result.status].line;
    if (result.task !== "qbf") return VERDICTS[strictStatus(result)].line;
    const { variables = 0, constraints = 0 } = this.#summary ?? {};
    return `cnf ${QDIMACS_RESULTS[result.status] ?? -1} ${variables} ${constraints}`;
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

function estimateLines({ task, weightedCount, tally }: PackedResult): string[] {
  if (task !== "count" || !tally) return [];
  const sign = weightedCount?.startsWith("-") ? "neg" : "";
  const log10 = tally.log10 === -Infinity ? "-inf" : tally.log10;
  return [`c s type ${tally.kind}`, `c s ${sign}log10-estimate ${log10}`];
}

/** A script takes the one `exact` line for the answer, so beside a weight the count is a plain comment. */
function countLines({ count, weightedCount, marginals = [] }: PackedResult): string[] {
  if (!count) return [];
  return [
    ...(weightedCount
      ? [`c s exact arb frac ${weightedCount.replace(/^[^/]*$/, "$&/1")}`, `c models: ${count}`]
      : [`c s exact arb int ${count}`]),
    ...marginals.map(({ name, fraction }) => printable(`c marginal: ${name} ${fraction}`)),
  ];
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

function strictModelLines(result: PackedResult): string[] {
  const { model, task, format } = result;
  if (model && task === "qbf") {
    const name = namer(model);
    return Array.from(model.values, (value, index) => `V ${value ? "" : "-"}${name(index)} 0`);
  }
  // The pseudo-Boolean competition ends its values with no 0.
  return modelLines(result).map((line) => (format === "opb" ? line.replace(/ 0$/, "") : line));
}
