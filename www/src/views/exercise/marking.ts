/** Marks a student's answer. */

import { type Compared, compare } from "../../engine/api/compare.js";
import type { Engine } from "../../engine/api/engine.js";
import type { Circuit, TruthTable, Value } from "../../engine/common/core.js";
import type { Kind } from "./kinds.js";

export interface Marking {
  /** `undefined` if it could not be settled. */
  correct: boolean | undefined;
  message: string;
  /** Values that show why a formula is wrong. */
  counterexample?: Record<string, boolean> | undefined;
  /** The same for a model, and its picture. */
  values?: Record<string, Value> | undefined;
  drawing?: Compared["drawing"];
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
  const { comparison } = await compare(engine, { text: target }, text, {
    signal,
    timeout: SECONDS,
  });
  const { status, counterexample, holds } = comparison;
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

export async function markModel(
  engine: Engine,
  target: string,
  text: string,
  signal: AbortSignal,
): Promise<Marking> {
  const request = { text: target, isEdited: true };
  const { comparison, drawing } = await compare(engine, request, text, {
    signal,
    timeout: SECONDS,
  });
  const { status, counterexample, values, holds } = comparison;
  if (status === "unknown") return UNSETTLED;
  if (status === "equivalent")
    return { correct: true, message: "Your constraints have exactly the intended solutions." };
  const message =
    holds === "first"
      ? "This is a solution, but your constraints rule it out: they ask too much."
      : "Your constraints allow this, but it is no solution: they ask too little.";
  return { correct: false, message, counterexample, values, drawing };
}

export async function markValues(
  engine: Engine,
  target: string,
  row: number,
  { goal }: Kind,
  signal: AbortSignal,
): Promise<Marking> {
  const table = await engine.ask(
    "table",
    { text: target, pageSize: 0, page: 0, row, isCompressed: false },
    { signal },
  );
  const value = table.chosen.at(-1) === true;
  return {
    correct: value === goal,
    message: rowOfArgument(table) ?? `These values make the formula ${String(value)}.`,
    circuit: table.circuit,
  };
}

function rowOfArgument({ premises, chosen, variables, headings }: TruthTable): string | undefined {
  if (!premises) return undefined;
  const [start, conclusion] = premises;
  const failing = chosen.slice(start, conclusion).indexOf(false);
  if (failing >= 0) {
    const premise = headings[start + failing - variables.length] ?? "";
    return `These values make the premise ${premise} false. A counterexample makes every premise true.`;
  }
  return chosen[conclusion]
    ? "These values make the conclusion true. A counterexample makes it false."
    : "These values make every premise true and the conclusion false, so the argument is invalid.";
}

/** For the answer "there are no such values". It does not give any away. */
export async function markDenial(
  engine: Engine,
  target: string,
  { goal, isArgument }: Kind,
  signal: AbortSignal,
): Promise<Marking> {
  const { status, model } = await engine.run(target, {
    task: goal ? "sat" : "valid",
    signal,
    timeout: SECONDS,
  });
  if (status === "unknown") return UNSETTLED;
  if (isArgument)
    return model
      ? { correct: false, message: "The conclusion does not follow. Look for a counterexample." }
      : {
          correct: true,
          message: "The argument is valid: whenever the premises are true, so is the conclusion.",
        };
  return model
    ? { correct: false, message: `Some values do make it ${String(goal)}. Keep looking.` }
    : { correct: true, message: `The formula is ${String(!goal)} whatever the values.` };
}
