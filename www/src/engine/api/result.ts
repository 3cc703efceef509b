/** A result with its evidence, as the API and `--json` give it. */

import { isAssignments, records } from "../common/assignments.js";
import type { Constraint, Sheet } from "../common/core.js";
import { CrashError, SatlabError, describe } from "../common/errors.js";
import { valueRecords } from "../common/values.js";
import type { PackedResult } from "./collector.js";
import type { Engine } from "./engine.js";
import { Evidence } from "./evidence.js";
import type { RunOptions } from "./options.js";
import type { Result, SolveOptions } from "./types.js";

/** Unless `conflict` is asked for, the needed premises get this long, or thrice the run's time. */
const PREMISES_SECONDS = 2;

const NOT_COPIED = [
  "evidence",
  "figures",
  "format",
  "isArgument",
  "isProved",
  "models",
  "notices",
  "set",
  "sheet",
  "stats",
  "tally",
];

export interface ResultWithEvidence extends PackedResult {
  conflict?: Constraint[] | undefined;
  needed?: Constraint[] | undefined;
  contradictory?: boolean | undefined;
  sheet?: Sheet | undefined;
  evidence: Evidence;
}

/**
 * Runs, and then gathers the evidence that is asked for, all within the one time-out. With
 * `onProof`, a method that writes no proof is followed by one that does.
 */
export async function runWithEvidence(
  engine: Engine,
  text: string,
  options: RunOptions & Pick<SolveOptions, "conflict" | "refutation">,
): Promise<ResultWithEvidence> {
  const { signal, timeout, onProof } = options;
  const result = await engine.run(text, options);
  const seed = result.seed ?? options.seed;
  const deadline = performance.now() / 1000 + (timeout ?? Infinity) - result.stats.seconds;
  const timeLeft = (): number => Math.max(0.001, deadline - performance.now() / 1000);
  const evidence = new Evidence(engine, text, result);
  const withEvidence: ResultWithEvidence = { ...result, evidence };
  const note = (message: string): number => withEvidence.notices.push({ message });
  // The answer stands, whatever becomes of its evidence.
  const noteCrash = (error: unknown): undefined => {
    if (!(error instanceof CrashError)) throw error;
    note(error.message);
  };

  if (onProof && !result.isProved) {
    withEvidence.isProved =
      evidence.isProvable &&
      (await evidence.prove({ signal, timeout: timeLeft(), seed, onProof }).catch(noteCrash)) ===
        true;
    if (!evidence.isProvable) note(`there is no proof, as the answer is ${result.status}`);
    else if (!withEvidence.isProved) note("the run ended before its proof was complete");
  }
  if (options.conflict && result.status === "unsat") {
    const conflict = await evidence.conflict({ signal, timeout: timeLeft() }).catch(noteCrash);
    withEvidence.conflict = conflict?.constraints;
    if (!conflict) note("the run ended before it found a conflict");
    else if (!conflict.isMinimal) note("the run ended early, so the conflict may not be minimal");
  }
  if (result.isArgument && result.status === "valid") {
    const unasked = Math.max(PREMISES_SECONDS, 3 * result.stats.seconds);
    const timeout = Math.min(timeLeft(), options.conflict ? Infinity : unasked);
    const needed = await evidence.conflict({ signal, timeout }).catch(noteCrash);
    withEvidence.needed = needed?.constraints;
    withEvidence.contradictory = needed?.isContradiction;
    if (needed?.isContradiction) note("the premises contradict each other, so anything follows");
    if (!needed) note("the run ended before it found which premises are needed");
    else if (!needed.isMinimal) note("the run ended early, so fewer premises may be enough");
  }
  if (options.refutation && evidence.isProvable) {
    try {
      withEvidence.sheet = await evidence.refutation({ signal, timeout: timeLeft() });
      if (!withEvidence.sheet) note("the run ended before it found a refutation");
    } catch (error) {
      if (error instanceof SatlabError && error.kind === "limit")
        note(`${error.message}; ask for the DRAT proof, which may be of any length`);
      else noteCrash(error);
    }
  } else if (options.refutation) note(`there is no refutation, as the answer is ${result.status}`);
  return withEvidence;
}

export async function toResult(packed: ResultWithEvidence): Promise<Result> {
  const { evidence, models, notices, sheet, stats } = packed;
  const single = (packed.model ?? packed.backbone)?.solutions;
  const fields = Object.entries(packed).flatMap(([key, value]: [string, unknown]) => {
    if (value === undefined || NOT_COPIED.includes(key)) return [];
    return [[key, isAssignments(value) ? records(value)[0] : value]];
  });
  return {
    ...(Object.fromEntries(fields) as Result),
    ...(single && { values: valueRecords(single)[0] ?? {} }),
    ...(models && { models: records(models) }),
    ...(models?.solutions && { solutions: valueRecords(models.solutions) }),
    ...(packed.cost && packed.objective === undefined && { broken: await evidence.broken() }),
    ...(sheet && { refutation: sheet.steps }),
    ...(sheet?.helpers.length && { helpers: sheet.helpers }),
    notices: notices.map(describe),
    stats,
  };
}
