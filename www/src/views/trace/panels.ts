/** The parts of a moment: its trail, clauses, implication graph and resolution steps. */

import { type TemplateResult, css, html, nothing } from "lit";
import { type Edge, type Vertex, renderGraph } from "../graph/graph.js";
import type { ClauseState, Entry, Moment } from "./moment.js";
import type { Words } from "./narration.js";

/** With more literals than this, only those that lead to the latest event are drawn. */
const MOST_VERTICES = 40;
const SIGNS: Record<ClauseState, string> = {
  satisfied: "✓",
  open: "",
  unit: "unit",
  false: "false",
};

export function renderTrail(moment: Moment, words: Words): TemplateResult {
  const chip = ({ literal, reason, isGuess, isPure }: Entry): TemplateResult =>
    html`<span class="chip ${isGuess ? "guess" : ""}"
      >${words.literal(literal)}<small
        >${isGuess ? "guess" : isPure ? "pure" : reason === undefined ? "flip" : words.label(reason)}</small
      ></span
    >`;
  const levels = Array.from({ length: moment.level + 1 }, (_, level) =>
    moment.trail.filter((entry) => entry.level === level),
  );
  return html`
    <ol class="trail" aria-label="Trail">
      ${levels.map((entries, level) => html`<li><span class="muted">Level ${level}</span>${entries.map(chip)}</li>`)}
    </ol>
  `;
}

export function renderClause(moment: Moment, index: number, words: Words): TemplateResult {
  const [clause, { event }] = [moment.clauses[index] ?? [], moment];
  const state = moment.stateOf(clause);
  const isNamed =
    event?.type === "learn"
      ? index === moment.clauses.length - 1
      : !!event && "clause" in event && event.clause === index;
  const literal = (literal: number, position: number): TemplateResult => {
    const [value, name] = [moment.valueOf(literal), words.literal(literal)];
    return html`${position > 0 ? " ∨ " : ""}${value === undefined ? name : value ? html`<b>${name}<sup>1</sup></b>` : html`<span class="muted">${name}<sup>0</sup></span>`}`;
  };
  return html`
    <li class=${state} aria-current=${isNamed}>
      <span class="muted">${words.label(index)}</span>
      <code>${clause.length > 0 ? clause.map(literal) : "⊥"}</code>
      <small>${SIGNS[state]}</small>
    </li>
  `;
}

export function renderAnalysis(
  { analysis, clauses }: Moment,
  { clause, label, literal }: Words,
): TemplateResult | typeof nothing {
  const lines = analysis.flatMap((event): [string, number[]][] => {
    if (event.type === "conflict")
      return [[`${label(event.clause)} is false`, clauses[event.clause] ?? []]];
    if (event.type === "resolve")
      return [
        [`with ${label(event.clause)}, on ${literal(Math.abs(event.literal))}`, event.result],
      ];
    if (event.type === "minimize") return [["shortened", event.result]];
    return event.type === "learn" ? [[`learnt as ${label(clauses.length - 1)}`, event.result]] : [];
  });
  if (lines.length < 2) return nothing;
  return html`<dl class="analysis" aria-label="Resolution steps">
    ${lines.map(
      ([how, result]) =>
        html`<dt class="muted">${how}</dt>
          <dd><code>${clause(result)}</code></dd>`,
    )}
  </dl>`;
}

export function renderImplications(moment: Moment, words: Words): TemplateResult | typeof nothing {
  const { conflict, resolvent, trail, clauses } = moment;
  const causesOf = (literal: number, reason: number | undefined): number[] =>
    (clauses[reason ?? -1] ?? []).filter((other) => other !== literal).map((other) => -other);
  const isWhole = trail.length <= MOST_VERTICES;
  const shown = new Set(
    isWhole
      ? trail.map(({ literal }) => literal)
      : conflict === undefined
        ? [trail.at(-1)?.literal ?? 0]
        : causesOf(0, conflict),
  );
  for (const literal of shown) {
    for (const cause of causesOf(literal, moment.entry(literal)?.reason))
      if (shown.size < MOST_VERTICES) shown.add(cause);
  }
  const entries = trail.filter(({ literal }) => shown.has(literal));
  if (entries.length === 0) return nothing;

  const vertices = entries.map(({ literal, level, isGuess }): Vertex => ({
    id: `v${literal}`,
    label: words.literal(literal),
    tag: String(level),
    look: `${isGuess ? "leaf" : ""} ${resolvent.includes(-literal) ? "marked" : ""}`,
  }));
  const edgesTo = (id: string, literal: number, reason: number | undefined): Edge[] =>
    causesOf(literal, reason)
      .filter((cause) => shown.has(cause))
      .map((cause) => ({ from: `v${cause}`, to: id, label: words.label(reason ?? 0) }));
  const edges = entries.flatMap(({ literal, reason }) => edgesTo(`v${literal}`, literal, reason));
  if (conflict !== undefined) {
    vertices.push({ id: "conflict", label: "⊥", look: "no" });
    edges.push(...edgesTo("conflict", 0, conflict));
  }
  return html`
    ${renderGraph({ description: "The implication graph. The trail has the same literals and reasons.", direction: "LR", hasArrows: true, vertices, edges })}
    <p class="muted">
      Squares are guesses, and numbers are levels.
      ${conflict === undefined ? "" : "The literals with thick rings cannot all hold."}
      ${isWhole ? "" : "Only the nearest causes of the latest event are drawn."}
    </p>
  `;
}

export const panelStyles = css`
  :is(.trail, .clauses) {
    display: grid;
    gap: 0.125rem;
    margin: 0;
    padding: 0;
    list-style: none;
  }
  .trail li {
    display: flex;
    flex-wrap: wrap;
    align-items: baseline;
    gap: 0.25rem;
    min-height: 1.75rem;
  }
  .trail .muted {
    min-width: 3.75rem;
  }
  .chip {
    padding: 0 0.5rem;
    border: 1px solid var(--line);
    border-radius: 1rem;
    font-family: var(--mono);
    font-size: 0.9375rem;
  }
  .chip.guess {
    border-color: var(--accent);
    border-radius: 0.25rem;
    background: var(--accent-wash);
  }
  small {
    margin-left: 0.375rem;
    color: var(--muted);
    font: 0.75rem var(--sans);
  }
  .clauses li {
    display: grid;
    grid-template-columns: 2.5rem minmax(0, 1fr) auto;
    align-items: baseline;
    padding: 0 0.5rem;
    border-radius: 0.25rem;
  }
  code {
    font-size: 0.9375rem;
    overflow-wrap: anywhere;
  }
  .clauses b {
    color: var(--yes);
  }
  sup {
    font: 0.625rem var(--sans);
  }
  .clauses .unit {
    background: var(--caution-wash);
  }
  .clauses .false {
    background: var(--no-wash);
  }
  .clauses [aria-current="true"] {
    box-shadow: inset 0 0 0 2px var(--accent);
  }
  .analysis {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr);
    gap: 0.125rem 1rem;
    align-items: baseline;
    padding: 0.5rem 0.75rem;
    border-left: 3px solid var(--accent);
    background: var(--sunken);
  }
`;
