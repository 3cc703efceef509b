/** An outcome with its evidence, as the API and `--json` give it. */

import type { Engine } from "./engine.js";
import { describe } from "./errors.js";
import { Evidence } from "./evidence.js";
import { records } from "./model.js";
import type { RunOptions } from "./options.js";
import type { Outcome } from "./outcome.js";
import type { Constraint, Result } from "./types.js";

export interface Backed extends Outcome {
  conflict?: Constraint[] | undefined;
  evidence: Evidence;
}

/**
 * Runs, and then gathers the evidence that is asked for, all within the one time-out. With
 * `onProof`, a method that writes no proof is followed by one that does.
 */
export async function runWithEvidence(
  engine: Engine,
  text: string,
  options: RunOptions & { conflict?: boolean | undefined },
): Promise<Backed> {
  const { signal, timeout, seed, onProof } = options;
  const outcome = await engine.run(text, options);
  const deadline = performance.now() / 1000 + (timeout ?? Infinity) - outcome.stats.seconds;
  const timeLeft = (): number => Math.max(0.001, deadline - performance.now() / 1000);
  const evidence = new Evidence(engine, text, outcome);
  const backed: Backed = { ...outcome, evidence };
  const note = (message: string): number => backed.notices.push({ message });

  if (onProof && !outcome.isProved) {
    backed.isProved =
      evidence.isProvable && (await evidence.prove({ signal, timeout: timeLeft(), seed, onProof }));
    if (!evidence.isProvable) note(`there is no proof, as the answer is ${outcome.status}`);
    else if (!backed.isProved) note("the run ended before its proof was complete");
  }
  if (options.conflict && outcome.status === "unsat") {
    const conflict = await evidence.conflict({ signal, timeout: timeLeft() });
    backed.conflict = conflict?.constraints;
    if (!conflict) note("the run ended before it found a conflict");
    else if (!conflict.isMinimal) note("the run ended early, so the conflict may not be minimal");
  }
  return backed;
}

export async function toResult(backed: Backed): Promise<Result> {
  const { task, method, status, reason, models, count, cost, lowerBound, winner, conflict } =
    backed;
  const [model, backbone] = [backed.model, backed.backbone].map((row) => row && records(row)[0]);
  return {
    ...{ task, method, status },
    ...(reason && { reason }),
    ...(model && { model }),
    ...(models && { models: records(models) }),
    ...(backbone && { backbone }),
    ...(winner && { winner }),
    ...(count && { count }),
    ...(cost && { cost, broken: await backed.evidence.broken() }),
    ...(lowerBound && { lowerBound }),
    ...(conflict && { conflict }),
    notices: backed.notices.map(describe),
    stats: backed.stats,
  };
}
