/** A search as it stands after some of its events. */

import type { Trace, TraceEvent } from "../../engine/common/core.js";

export interface Entry {
  literal: number;
  level: number;
  /** The clause that forced it. */
  reason?: number;
  isGuess?: true;
  isPure?: true;
}

export type ClauseState = "satisfied" | "open" | "unit" | "false";

export class Moment {
  readonly event: TraceEvent | undefined;
  readonly clauses: number[][];
  trail: Entry[] = [];
  level = 0;
  decisions = 0;
  /** From a conflict to its backjump: the conflict, and the steps of its analysis so far. */
  analysis: TraceEvent[] = [];
  readonly #byLiteral: Map<number, Entry>;

  constructor({ clauses, events }: Trace, step: number) {
    this.clauses = [...clauses];
    this.event = events[step - 1];
    events.slice(0, step).forEach((event) => this.#apply(event));
    this.#byLiteral = new Map(this.trail.map((entry) => [entry.literal, entry]));
  }

  #apply(event: TraceEvent): void {
    switch (event.type) {
      case "decide":
        this.decisions++;
        this.trail.push({ literal: event.literal, level: ++this.level, isGuess: true });
        break;
      case "propagate":
      case "flip":
      case "pure":
        this.trail.push({
          literal: event.literal,
          level: this.level,
          ...("clause" in event && { reason: event.clause }),
          ...(event.type === "pure" && { isPure: true }),
        });
        break;
      case "backjump":
      case "restart":
        this.level = "level" in event ? event.level : 0;
        this.trail = this.trail.filter(({ level }) => level <= this.level);
        this.analysis = [];
        break;
      case "learn":
        this.clauses.push(event.result);
        this.analysis.push(event);
        break;
      case "conflict":
      case "resolve":
      case "minimize":
        this.analysis.push(event);
    }
  }

  /** Of a literal that is true. */
  entry(literal: number): Entry | undefined {
    return this.#byLiteral.get(literal);
  }

  valueOf(literal: number): boolean | undefined {
    return this.entry(literal) ? true : this.entry(-literal) ? false : undefined;
  }

  stateOf(clause: number[]): ClauseState {
    if (clause.some((literal) => this.entry(literal))) return "satisfied";
    return (
      (["false", "unit"] as const)[clause.filter((literal) => !this.entry(-literal)).length] ??
      "open"
    );
  }

  /** The clause that is false, while there is one. */
  get conflict(): number | undefined {
    const [first] = this.analysis;
    return first?.type === "conflict" ? first.clause : undefined;
  }

  /** What the analysis has come to so far. */
  get resolvent(): number[] {
    const last = this.analysis.at(-1);
    return last && "result" in last ? last.result : (this.clauses[this.conflict ?? -1] ?? []);
  }
}
