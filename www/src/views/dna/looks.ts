/** How each algorithm is told from the others: by colour and by shape, as in the thesis. */

import { type TemplateResult, css, html } from "lit";
import { DNA_METHODS } from "../../engine/dna/methods.js";

export const LOOKS = [
  { method: "lipton", colour: "var(--lipton)", symbol: "circle", glyph: "●" },
  { method: "ogihara-ray", colour: "var(--ogihara-ray)", symbol: "square", glyph: "■" },
  { method: "distribution", colour: "var(--distribution)", symbol: "triangle", glyph: "▲" },
] as const;

export type Look = (typeof LOOKS)[number];

export function renderName({ method, colour, glyph }: Look): TemplateResult {
  return html`<span
    ><span aria-hidden="true" .style=${`color: ${colour}`}>${glyph}</span>
    ${DNA_METHODS[method]}</span
  >`;
}

export const dnaPalette = css`
  :host {
    --lipton: light-dark(#d62852, #ff7096);
    --ogihara-ray: light-dark(#0a8f55, #45d695);
    --distribution: light-dark(#1f6fd6, #62a8ff);
  }
`;

/** Large numbers on an axis, as 10k or 1M. */
export const compact = new Intl.NumberFormat("en", {
  notation: "compact",
  maximumSignificantDigits: 3,
});

/** 0 and some powers of ten up to `most`, for an axis that is logarithmic but has a zero. */
export function decades(most: number): number[] {
  const count = Math.floor(Math.log10(Math.max(1, most))) + 1;
  const every = Math.ceil(count / 4);
  return [
    0,
    ...Array.from({ length: count }, (_, power) => 10 ** power).filter(
      (_, power) => power > 0 && power % every === 0,
    ),
  ];
}
