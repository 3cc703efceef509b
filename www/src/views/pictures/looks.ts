/** What the pictures of a model have in common. */

import { css } from "lit";
import type { Value } from "../../engine/common/core.js";
import { type Row, label } from "../../engine/common/values.js";

/** What is drawn into a figure. */
export interface Scene {
  values: Row;
  /** The unknowns that a constraint fixes outright. */
  givens: Set<number>;
  /** For each constraint of a conflict, the unknowns that it is about. */
  conflict: number[][];
}

const HUES: Record<string, string | undefined> = {
  ...{ red: "#f0786e", green: "#63c98b", blue: "#6aaaf5", yellow: "#f2d053", orange: "#f6a04d" },
  ...{ purple: "#b692f0", pink: "#f59bc8", cyan: "#5fd0d8", brown: "#c49a72", grey: "#b4b8c4" },
  ...{ lime: "#b5d95c", ivory: "#f3ecd2", gray: "#b4b8c4", white: "#ffffff" },
};
/** In an order that keeps the first few apart for those who confuse red and green. */
const UNNAMED = "blue orange green purple yellow red cyan pink brown grey lime ivory".split(" ");

/** All are light enough for dark letters. A value that names a colour gets that one. */
export function colourOf(value: Value | undefined, palette: string[]): string | undefined {
  if (value === undefined || typeof value === "boolean") return undefined;
  const named = (own: string): string | undefined =>
    Object.hasOwn(HUES, own.toLowerCase()) ? HUES[own.toLowerCase()] : undefined;
  const position = palette.indexOf(label(value));
  return palette.every(named) ? named(label(value)) : named(UNNAMED[position] ?? "");
}

/** In pixels, for letters of `size` in the pictures' font. */
export function widthOf(texts: Iterable<string>, size: number): number {
  let longest = 0;
  for (const { length } of texts) longest = Math.max(longest, length);
  return Math.ceil(longest * size * 0.6);
}

export const pictureStyles = css`
  svg {
    display: block;
    height: auto;
    font-family: var(--sans);
    text-anchor: middle;
  }
  text {
    fill: var(--ink);
    dominant-baseline: central;
  }
  .paper {
    fill: var(--card);
  }
  .shade {
    fill: var(--accent-wash);
  }
  .gap {
    fill: var(--line);
  }
  .label {
    fill: var(--muted);
  }
  .found {
    fill: var(--accent);
  }
  .given {
    fill: var(--ink);
    font-weight: 800;
  }
  .on-colour {
    fill: #1c1d26;
  }
  .on-accent {
    fill: var(--card);
  }
  .rule,
  .frame,
  .edge {
    fill: none;
    stroke: var(--line);
  }
  .frame {
    stroke: var(--muted);
    stroke-width: 2;
  }
  .edge {
    stroke: var(--muted);
    stroke-linecap: round;
    stroke-width: 1.5;
  }
  .edge.idle {
    opacity: 0.45;
  }
  .edge.chosen {
    stroke: var(--accent);
    stroke-width: 4.5;
  }
  .node {
    fill: var(--card);
    stroke: var(--muted);
    stroke-width: 1.5;
  }
  .node.chosen {
    fill: var(--accent);
    stroke: var(--accent);
  }
  .involved {
    fill: var(--no-wash);
  }
  .hatch {
    fill: var(--no);
  }
  .blamed,
  .edge.blamed,
  .node.blamed {
    stroke: var(--no);
    stroke-width: 3;
  }
  .edge.blamed {
    stroke-dasharray: 7 6;
  }
  rect.blamed {
    fill: var(--no-wash);
  }
`;
