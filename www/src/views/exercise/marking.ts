/** Marks a student's answer. */

import { compare } from "../../engine/api/compare.js";
import type { Engine } from "../../engine/api/engine.js";
import type { Circuit } from "../../engine/common/core.js";

export interface Marking {
  /** `undefined` if it could not be settled. */
  correct: boolean | undefined;
  message: string;
  /** Values that show why a formula is wrong. */
  counterexample?: Record<string, boolean> | undefined;
  /** The target, evaluated. */
  circuit?: Circuit | undefined;
}

const SECONDS = 10;
const UNSETTLED: Marking = {
  correct: undefined,
  message: `This could not be checked in ${SECONDS} seconds.`,
};

export async function markFormula(
  engine: Engine,
  target: string,
  text: string,
  form: string | undefined,
  signal: AbortSignal,
): Promise<Marking> {
  const flaw = form && (await engine.ask("flaw", { text, to: form }, { signal }));
  const { status, counterexample, holds } = await compare(engine, { text: target }, text, {
    signal,
    timeout: SECONDS,
  });
  const shape = flaw ? `It is not in ${form.toUpperCase()}: ${flaw}.` : "";
  if (counterexample) {
    const [target, own] = holds === "first" ? [true, false] : [false, true];
    return {
      correct: false,
      message:
        `With the values below, your formula is ${String(own)} but should be ${String(target)}. ${shape}`.trim(),
      counterexample,
    };
  }
  if (flaw)
    return {
      correct: false,
      message: `${status === "equivalent" ? "Your formula has the right meaning. " : ""}${shape}`,
    };
  if (status === "unknown") return UNSETTLED;
  return {
    correct: true,
    message: `Your formula has the right meaning${form ? `, and is in ${form.toUpperCase()}` : ""}.`,
  };
}

export async function markValues(
  engine: Engine,
  target: string,
  row: number,
  goal: boolean,
  signal: AbortSignal,
): Promise<Marking> {
  const { chosen, circuit } = await engine.ask(
    "table",
    { text: target, pageSize: 0, page: 0, row, isCompressed: false },
    { signal },
  );
  const value = chosen.at(-1) === true;
  return {
    correct: value === goal,
    message: `These values make the formula ${String(value)}.`,
    circuit,
  };
}

/** For the answer "there are no such values". It does not give any away. */
export async function markDenial(
  engine: Engine,
  target: string,
  goal: boolean,
  signal: AbortSignal,
): Promise<Marking> {
  const { status, model } = await engine.run(target, {
    task: goal ? "sat" : "valid",
    signal,
    timeout: SECONDS,
  });
  if (status === "unknown") return UNSETTLED;
  return model
    ? { correct: false, message: `Some values do make it ${String(goal)}. Keep looking.` }
    : { correct: true, message: `The formula is ${String(!goal)} whatever the values.` };
}
