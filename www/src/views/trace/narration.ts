/** Each event in a sentence. */

import type { Moment } from "./moment.js";

export interface Words {
  literal: (literal: number) => string;
  clause: (literals: number[]) => string;
  /** Of the clause with this index. */
  label: (index: number) => string;
}

export function wordsFor(names: string[], given: number): Words {
  const literal = (literal: number): string =>
    `${literal < 0 ? "¬" : ""}${names[Math.abs(literal) - 1] ?? ""}`;
  return {
    literal,
    clause: (literals) => literals.map(literal).join(" ∨ ") || "⊥",
    label: (index) => (index < given ? `C${index + 1}` : `L${index - given + 1}`),
  };
}

export function narrate(
  moment: Moment,
  { literal, clause, label }: Words,
  isPlain: boolean,
): [title: string, sentence: string] {
  const { event } = moment;
  switch (event?.type) {
    case undefined:
      return ["Start", "No variable has a value yet. Step forward."];
    case "decide":
      return [
        "Decide",
        `Nothing is forced, so ${event.chosen ? "you guess" : "the solver guesses"} ${literal(event.literal)}. That opens level ${moment.level}.`,
      ];
    case "propagate":
      return [
        "Propagate",
        `${label(event.clause)} has only one literal that is not false, so ${literal(event.literal)} must hold.`,
      ];
    case "conflict":
      return ["Conflict", `Every literal of ${label(event.clause)} is false.`];
    case "resolve":
      return [
        "Resolve",
        `${literal(event.literal)} was forced by ${label(event.clause)}. Resolving with that clause gives ${clause(event.result)}.`,
      ];
    case "minimize":
      return [
        "Shorten",
        `Whenever the rest is false, so is ${event.dropped.map(literal).join(", ")}. That leaves ${clause(event.result)}.`,
      ];
    case "learn":
      return [
        "Learn",
        `Only one literal of ${clause(event.result)} is from the last level. It is kept as ${label(moment.clauses.length - 1)}.`,
      ];
    case "backjump":
      return isPlain
        ? [
            "Backtrack",
            `The latest guess has failed, so the search goes back to level ${event.level}.`,
          ]
        : [
            "Backjump",
            `The search goes straight back to level ${event.level}, the first at which the new clause forces something.`,
          ];
    case "flip":
      return ["Flip", `That leaves the other value: ${literal(event.literal)}.`];
    case "pure":
      return [
        "Pure literal",
        `No clause that is still open has ${literal(-event.literal)}, so making ${literal(event.literal)} true can only help.`,
      ];
    case "restart":
      return ["Restart", "Every guess is undone, but the learnt clauses stay."];
    case "satisfied":
      return [
        "Satisfied",
        "Every clause has a true literal. The trail is a model, whatever any other variable is.",
      ];
    case "refuted":
      return ["Refuted", "This conflict rests on no guess, so the clauses have no model."];
  }
}
