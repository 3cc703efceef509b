/** A recorded run, ready to be drawn and asked about. */

import type { Diagram, MachineTables, Meta, SignalRun } from "../common/core.js";
import { type Colour, colourOf } from "./colours.js";
import { NO_END } from "./endings.js";
import type { Window } from "./window.js";

export type Rule = MachineTables["rules"][number];

/** With more signals than this and no modules, a colour each would say nothing. */
const MOST_OWN_COLOURS = 14;

/** Signals that share a colour and an entry in the legend. */
export interface Group {
  name: string;
  colour: Colour;
}

export class Scene {
  readonly run: SignalRun;
  readonly diagram: Diagram;
  readonly groups: Group[];
  /** By meta-signal. */
  readonly groupOf: Int32Array;
  readonly speeds: Float64Array;
  /** Signals that are still alive are drawn up to this time. */
  readonly horizon: number;
  /** Shows all that matters. */
  readonly whole: Window;

  constructor(run: SignalRun) {
    if (!run.diagram) throw new Error("the run was not recorded");
    this.run = run;
    this.diagram = run.diagram;
    const { metas } = run.machine;
    const isFew = metas.filter(({ module }) => !module).length <= MOST_OWN_COLOURS;
    const names = metas.map(
      ({ module, name }) => module.replaceAll(",", " ") || (isFew ? name : "signals"),
    );
    const indices = new Map([...new Set(names)].map((name, index) => [name, index]));
    this.groups = [...indices].map(([name, index]) => ({ name, colour: colourOf(name, index) }));
    this.groupOf = Int32Array.from(names, (name) => indices.get(name) ?? 0);
    this.speeds = Float64Array.from(metas, ({ roundedSpeed }) => roundedSpeed);

    let [left, right] = [Infinity, -Infinity];
    for (let point = 0; point < this.pointCount; point++) {
      left = Math.min(left, this.position(point));
      right = Math.max(right, this.position(point));
    }
    const last = this.time(this.pointCount - 1);
    const width = right - left || last || Math.abs(left) || 1;
    const height = last || width;
    // What follows a run that was cut short is not known, so it is not drawn.
    this.horizon = run.ending === "halted" ? height * 1.1 : last;
    const margin = left === right ? width : width * 0.05;
    this.whole = {
      left: left - margin,
      right: right + margin,
      bottom: -height * 0.03,
      top: run.cloud ? this.#lastRuleTime() * 1.17 : Math.max(this.horizon, height * 1.04),
    };
  }

  /** After it a cloud's result only flies off, which is not worth the room. */
  #lastRuleTime(): number {
    const index = this.diagram.kinds.findLastIndex((kind) => kind < this.run.machine.rules.length);
    return this.time(this.pointOf(index + 1)) || 1;
  }

  get pointCount(): number {
    return this.diagram.coordinates.length / 2;
  }

  get collisionCount(): number {
    return this.diagram.kinds.length;
  }

  get segmentCount(): number {
    return this.diagram.segments.length / 3;
  }

  position(point: number): number {
    return this.diagram.coordinates[2 * point] ?? NaN;
  }

  time(point: number): number {
    return this.diagram.coordinates[2 * point + 1] ?? NaN;
  }

  /** The point of a collision. Collisions count from 1. */
  pointOf(collision: number): number {
    return this.run.machine.initial.length + collision - 1;
  }

  /** Below 1 for the point of an initial signal. */
  collisionAt(point: number): number {
    return point + 1 - this.run.machine.initial.length;
  }

  segment(index: number): { meta: Meta; start: number; end: number | undefined } {
    const [meta = 0, start = 0, end = NO_END] = this.diagram.segments.subarray(3 * index);
    return { meta: this.meta(meta), start, end: end === NO_END ? undefined : end };
  }

  meta(index: number): Meta {
    const meta = this.run.machine.metas[index];
    if (!meta) throw new RangeError(`there is no meta-signal ${index}`);
    return meta;
  }

  /** What went in and what came out. */
  ruleOf(collision: number): { rule: Rule; isBlank: boolean } {
    const { rules } = this.run.machine;
    const kind = this.diagram.kinds[collision - 1] ?? 0;
    const blank = this.diagram.blanks[kind - rules.length] ?? [];
    return { rule: rules[kind] ?? [blank, blank.toReversed()], isBlank: kind >= rules.length };
  }

  /** x and t, as fractions in lowest terms. */
  exact(point: number): [x: string, t: string] {
    const { numerators, numeratorBounds, denominators } = this.diagram;
    const denominator = BigInt(denominators.findLast(([first]) => first <= point)?.[1] ?? 1);
    const coordinate = (index: number): string => {
      const bytes = numerators.subarray(numeratorBounds[index], numeratorBounds[index + 1]);
      const unsigned = bytes.reduceRight((value, byte) => (value << 8n) | BigInt(byte), 0n);
      return fraction(BigInt.asIntN(8 * bytes.length, unsigned), denominator);
    };
    return [coordinate(2 * point), coordinate(2 * point + 1)];
  }
}

function fraction(numerator: bigint, denominator: bigint): string {
  let [divisor, rest] = [denominator, numerator < 0 ? -numerator : numerator];
  while (rest > 0) [divisor, rest] = [rest, divisor % rest];
  return divisor === denominator
    ? `${numerator / divisor}`
    : `${numerator / divisor}/${denominator / divisor}`;
}
