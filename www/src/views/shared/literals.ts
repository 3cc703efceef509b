import type { Summary } from "../../engine/common/core.js";

/** Spells a DIMACS literal with the user's name. Variables past the user's are helpers. */
export function speller(summary: Summary | undefined): (literal: number) => string {
  return (literal) => {
    const number = Math.abs(literal);
    const prefix = number > (summary?.variables ?? Infinity) ? "h" : "x";
    return `${literal < 0 ? "¬" : ""}${summary?.names[number - 1] ?? `${prefix}${number}`}`;
  };
}
