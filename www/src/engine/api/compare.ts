import { records } from "../common/assignments.js";
import type { ModelSummary, Solutions } from "../common/core.js";
import { valueRecords } from "../common/values.js";
import type { ReadRequest } from "../worker/protocol.js";
import type { Engine } from "./engine.js";
import type { Comparison, StopOptions } from "./types.js";

export interface Compared {
  comparison: Comparison;
  /** For two models: what it takes to draw the counterexample. */
  drawing?: { model: ModelSummary; solutions: Solutions } | undefined;
}

/** Asks whether each implies the other. */
export async function compare(
  engine: Engine,
  { text, format, fileName, set, isEdited }: ReadRequest,
  second: string,
  { signal, timeout }: StopOptions,
): Promise<Compared> {
  const models: (ModelSummary | undefined)[] = [];
  const runs = [false, true].map((isPremise, side) =>
    engine.run(text, {
      ...{ format, fileName, set, isEdited, signal, timeout },
      task: "valid",
      other: { text: second, isPremise },
      onRead: ({ model }) => (models[side] = model),
    }),
  );
  const outcomes = await Promise.all(runs);
  const broken = outcomes.findIndex(({ model }) => model);
  const [witness, model] = [outcomes[broken]?.model, models[broken]];
  if (!witness) {
    const status = outcomes.every(({ status }) => status === "valid") ? "equivalent" : "unknown";
    return { comparison: { status } };
  }
  const { solutions } = witness;
  const comparison = {
    status: "different",
    counterexample: records(witness)[0] ?? {},
    ...(solutions && { values: valueRecords(solutions)[0] ?? {} }),
    holds: broken === 0 ? "first" : "second",
  } as const;
  return { comparison, drawing: model && solutions && { model, solutions } };
}
