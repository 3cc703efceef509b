/** How each method is told from the others, by colour and by shape, and which view is its own. */

import { type TemplateResult, css, html } from "lit";
import type { LinkSettings } from "../../engine/links/link.js";
import { LOOKS, dnaPalette } from "../dna/looks.js";

interface Look {
  colour: string;
  symbol:
    | (typeof LOOKS)[number]["symbol"]
    | "diamond"
    | "star"
    | "cross"
    | "wye"
    | "hexagon"
    | "times"
    | "asterisk";
  glyph: string;
  settings: LinkSettings;
}

const OWN: Record<string, Look | undefined> = {
  cdcl: {
    colour: "var(--accent)",
    symbol: "star",
    glyph: "★",
    settings: { view: "trace", solver: "cdcl" },
  },
  brute: { colour: "var(--muted)", symbol: "times", glyph: "✕", settings: { view: "parallel" } },
  bdd: {
    colour: "var(--bdd)",
    symbol: "diamond",
    glyph: "◆",
    settings: { view: "convert", to: "bdd" },
  },
  signal: {
    colour: "var(--signal)",
    symbol: "wye",
    glyph: "Y",
    settings: { view: "signals", source: "formula" },
  },
  cofactor: {
    colour: "var(--cofactor)",
    symbol: "cross",
    glyph: "✚",
    settings: { view: "parallel" },
  },
  boards: {
    colour: "var(--boards)",
    symbol: "hexagon",
    glyph: "⬢",
    settings: { view: "parallel" },
  },
  "2sat": {
    colour: "var(--ink)",
    symbol: "asterisk",
    glyph: "✱",
    settings: { view: "trace", solver: "2sat" },
  },
  ...Object.fromEntries(
    LOOKS.map((look) => [
      look.method,
      { ...look, settings: { view: "dna", lab: "tubes", algorithm: look.method } },
    ]),
  ),
};

export function lookOf(method: string): Look {
  return (
    OWN[method] ?? {
      colour: "var(--ink)",
      symbol: "asterisk",
      glyph: "✱",
      settings: { view: "answer" },
    }
  );
}

export function renderGlyph(method: string): TemplateResult {
  const { colour, glyph } = lookOf(method);
  return html`<span aria-hidden="true" .style=${`color: ${colour}`}>${glyph}</span>`;
}

export const machinePalette = [
  dnaPalette,
  css`
    :host {
      --bdd: light-dark(#0b7f8c, #4fd4e0);
      --signal: light-dark(#b45309, #fbbf4d);
      --cofactor: light-dark(#a32cb5, #e895f5);
      --boards: light-dark(#6b7012, #c5cc5a);
    }
  `,
];
