/** One algorithm after some of its steps: its pseudocode, its counters and its tubes. */

import { type TemplateResult, css, html, nothing } from "lit";
import type { LabRun, LabStep, TubeContent } from "../../engine/common/core.js";
import { COUNTED_OPERATIONS } from "../../engine/dna/methods.js";
import { spellAmount } from "../../engine/machines/bills.js";
import { counted, grouped, sentence } from "../shared/words.js";
import { type Look, renderName } from "./looks.js";

export interface Run {
  look: Look;
  recording: LabRun;
}

export interface BenchOptions {
  /** How many steps have been taken. */
  step: number;
  spellsDna: boolean;
  /** The most strands to list in a tube. */
  listed: number;
}

export function renderBench(
  { look, recording }: Run,
  { step, spellsDna, listed }: BenchOptions,
): TemplateResult {
  const taken = recording.steps.slice(0, step);
  const latest = taken.at(-1);
  const contents = new Map(
    taken.flatMap(({ changes }) => changes.map((content) => [content.tube, content])),
  );
  const peak = (steps: LabStep[]): number =>
    steps.reduce((most, { changes }) => Math.max(most, changes[0].size), 0);
  const fullest = peak(recording.steps);
  const spell = (letters: string): TemplateResult =>
    spellsDna
      ? asDna(letters, recording.words)
      : html`${look.method === "distribution" ? asLiterals(letters) : `S${letters.replaceAll(".", "")}`}`;

  const tube = (name: string, index: number): TemplateResult => {
    const { size, exact, sample }: Omit<TubeContent, "tube"> = contents.get(index) ?? {
      size: 0,
      exact: undefined,
      sample: [],
    };
    const shown = sample.slice(0, listed);
    const rest = grouped(String(BigInt(exact ?? size) - BigInt(shown.length)));
    return html`
      <li class="tube ${latest?.changes[0].tube === index ? "target" : ""}">
        ${renderGlass(Math.log1p(size) / Math.log1p(fullest || 1))}
        <p>
          <b>${withSubscripts(name)}</b>
          <span class="muted"
            >${exact ? `${grouped(exact)} strands` : size > 0 ? counted(size, "strand") : "empty"}</span
          >
        </p>
        <p class="strands">
          ${shown.map((letters) => html`<code>${spell(letters)}</code> `)}
          ${size > shown.length ? html`<span class="muted">and ${rest} more</span>` : nothing}
        </p>
      </li>
    `;
  };
  const figure = (name: string, value: number): TemplateResult =>
    html`<div>
      <dt class="caption">${name}</dt>
      <dd>${spellAmount(value)}</dd>
    </div>`;

  return html`
    <section class="bench" aria-label=${look.method} .style=${`--tint: ${look.colour}`}>
      <h2>${renderName(look)}</h2>
      <ol class="code">
        ${recording.pseudocode.map((line, index) => html`<li aria-current=${index === latest?.line ? "step" : "false"} .style=${`--indent: ${line.search(/\S/)}ch`}>${withSubscripts(line.trim())}</li>`)}
      </ol>
      <p class="doing">${describe(recording, latest, taken.length === recording.steps.length)}</p>
      <dl>
        ${COUNTED_OPERATIONS.map((name) => figure(name, taken.filter(({ operation }) => operation === name).length))}
        ${figure("peak strands", peak(taken))}
      </dl>
      <ul class="tubes">
        ${recording.tubes.map(tube)}
      </ul>
    </section>
  `;
}

/** Helper variables are numbered on from the user's; DIMACS numbers get an x. */
export function variableName({ names }: LabRun, index: number): string {
  const name = names[index];
  if (name === undefined) return `helper ${index + 1}`;
  return /^\d+$/.test(name) ? `x${name}` : name;
}

function describe(recording: LabRun, step: LabStep | undefined, isLast: boolean): TemplateResult {
  if (!step) return html`Press Play, or step through it.`;
  if (isLast && recording.overflow) return html`<b>Too large.</b> ${sentence(recording.overflow)}`;
  const { operation, clause, literal, changes } = step;
  const name = (literal: number): string =>
    `${literal < 0 ? "¬" : ""}${variableName(recording, Math.abs(literal) - 1)}`;
  const literals =
    clause === undefined ? undefined : recording.clauses[clause]?.map(name).join(" ∨ ");
  const found =
    changes[0].size > 0
      ? "strands are left, so the clauses can all hold"
      : "no strand is left, so the clauses cannot all hold";
  return html`
    <b>${operation}${literal === undefined ? "" : ` ${name(literal)}`}</b
    >${isLast ? `: ${found}.` : ""}
    ${clause === undefined ? nothing : html`<span class="muted">for clause ${clause + 1}, (${literals})</span>`}
  `;
}

function withSubscripts(text: string): (string | TemplateResult)[] {
  return text.split(/_(\w+)/).map((part, index) => (index % 2 ? html`<sub>${part}</sub>` : part));
}

/** `S+1-3`, which may break only between literals. */
function asLiterals(letters: string): TemplateResult {
  const literal = (letter: string, index: number): TemplateResult | typeof nothing =>
    letter === "." ? nothing : html`<span>${letter === "T" ? "+" : "-"}${index + 1}</span>`;
  return html`S${Array.from(letters, literal)}`;
}

function asDna(letters: string, words: string[]): TemplateResult {
  const present = Array.from(letters).flatMap((letter, index) =>
    letter === "." ? [] : [words[2 * index + (letter === "T" ? 1 : 2)]],
  );
  return html`5′-${[words[0], ...present].join("·")}-3′`;
}

/** The level is logarithmic, or all but the fullest tube would look empty. */
function renderGlass(level: number): TemplateResult {
  return html`<span class="glass" aria-hidden="true" .style=${`--level: ${85 * level}%`}></span>`;
}

export const benchStyles = css`
  .bench {
    display: grid;
    grid-template: "name" auto "doing" auto "tubes" auto "counts" auto "code" / minmax(0, 1fr);
    align-content: start;
    gap: 0.375rem;
  }
  @container (min-width: 1120px) {
    .several .bench {
      grid-template: "name" auto "counts" auto "doing" auto "tubes" 1fr "code" 19.75rem / minmax(
          0,
          1fr
        );
    }
    .several .tubes {
      align-content: start;
    }
    /* Alone, its parts share a grid with the chart. */
    .alone .bench {
      display: contents;
    }
  }
  .bench h2 {
    grid-area: name;
    font-size: 1rem;
  }
  .code {
    grid-area: code;
    margin: 0;
    padding: 0.25rem 0;
    border-radius: 0.5rem;
    background: var(--sunken);
    font: 0.8125rem / 1.2rem var(--mono);
    font-variant-ligatures: none;
    list-style: none;
  }
  .several .code {
    font-size: 0.75rem;
  }
  .code li {
    padding-left: calc(0.375rem + var(--indent));
    border-left: 3px solid transparent;
  }
  .code [aria-current="step"] {
    border-color: var(--tint);
    background: color-mix(in srgb, var(--tint) 16%, transparent);
    font-weight: 700;
  }
  sub {
    line-height: 0;
  }
  .doing {
    grid-area: doing;
    min-height: 2lh;
    overflow-wrap: anywhere;
  }
  .bench dl {
    grid-area: counts;
    display: flex;
    flex-wrap: wrap;
    gap: 0 1.25rem;
  }
  .several dl {
    display: grid;
    grid-template-columns: repeat(3, auto);
    gap: 0 0.5rem;
  }
  .bench dd {
    font-size: 1.125rem;
    font-variant-numeric: tabular-nums;
    font-weight: 600;
  }
  .tubes {
    grid-area: tubes;
    display: grid;
    grid-template-columns: repeat(auto-fill, minmax(min(100%, 13rem), 1fr));
    grid-auto-rows: minmax(4rem, auto);
    gap: 0.5rem;
    list-style: none;
  }
  .tube {
    display: grid;
    grid-template: auto minmax(0, 1fr) / auto minmax(0, 1fr);
    gap: 0 0.625rem;
    padding: 0.5rem;
    border: 1px solid var(--line);
    border-radius: 0.5rem;
    overflow-wrap: anywhere;
  }
  .tube.target {
    border-color: var(--tint);
    box-shadow: 0 0 0 1px var(--tint);
  }
  .glass {
    grid-row: span 2;
    width: 1.375rem;
    max-height: 7rem;
    border: 2px solid var(--muted);
    border-top: none;
    border-radius: 0 0 1rem 1rem;
    background: linear-gradient(
      to top,
      color-mix(in srgb, var(--tint) 60%, transparent) var(--level),
      transparent 0
    );
  }
  .strands {
    font-size: 0.8125rem;
    line-height: 1.35;
    overflow-wrap: anywhere;
  }
  .strands code span {
    display: inline-block;
  }
  .strands code {
    display: inline-block;
    margin-right: 0.25rem;
  }
`;
