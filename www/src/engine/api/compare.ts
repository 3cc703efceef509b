import { records } from "../common/assignments.js";
import type { ReadRequest } from "../worker/protocol.js";
import type { Engine } from "./engine.js";
import type { Comparison, StopOptions } from "./types.js";

/** Asks whether each implies the other. */
export async function compare(
  engine: Engine,
  { text, format, fileName }: ReadRequest,
  second: string,
  { signal, timeout }: StopOptions,
): Promise<Comparison> {
  const runs = [false, true].map((isPremise) =>
    engine.run(text, {
      format,
      fileName,
      task: "valid",
      other: { text: second, isPremise },
      signal,
      timeout,
    }),
  );
  const outcomes = await Promise.all(runs);
  const broken = outcomes.findIndex(({ model }) => model);
  const [counterexample] = outcomes[broken]?.model ? records(outcomes[broken].model) : [];
  if (counterexample)
    return { status: "different", counterexample, holds: broken === 0 ? "first" : "second" };
  return { status: outcomes.every(({ status }) => status === "valid") ? "equivalent" : "unknown" };
}
