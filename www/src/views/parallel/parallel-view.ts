/** The Parallel view: the run itself, as its workers share it. */

import { LitElement, type TemplateResult, css, html, nothing } from "lit";
import { CATALOG } from "../../engine/common/core.js";
import type { TimedPicture } from "../../engine/pool/spread.js";
import "../shared/given.js";
import { speller } from "../shared/literals.js";
import { Sections, sectionStyles } from "../shared/sections.js";
import { type Choice, renderSelect } from "../shared/select.js";
import { basics } from "../shared/styles.js";
import { viewStyles } from "../shared/view-parts.js";
import type { ViewContext } from "../shared/view.js";
import { boardStyles, renderBoards, renderMap } from "./boards.js";
import "./calculator.js";
import { HARD_EXAMPLE } from "./examples.js";
import { raceStyles, renderRace } from "./race.js";
import "./speed-up.js";
import { renderTimeline, timelineStyles } from "./timeline.js";
import "./tree.js";

const SPLITS: Choice[] = [
  ["variables", "On variables"],
  ["clause", "On a clause"],
];
const INTRODUCTIONS = {
  race: "Solvers with different habits race on the whole formula, and pass each other the best of what they learn. The first to finish answers.",
  jobs: "The search is cut into jobs, and each worker takes the next as it becomes free. When none is left, a busy worker gives away part of its own.",
};
const SMALL_FORMULA = "p | q; p | !q | r; !p | s; !s | !r | t; q | !t | u; !u | !p | r; r | s | u";

class ParallelView extends LitElement {
  static override properties = { context: { attribute: false } };
  declare context: ViewContext;

  readonly #sections = new Sections(this);

  static override styles = [
    basics,
    viewStyles,
    sectionStyles,
    timelineStyles,
    boardStyles,
    raceStyles,
    css`
      :host {
        display: grid;
        grid-template-columns: minmax(0, 1fr);
        gap: 0.625rem;
        padding: 0.75rem 1.25rem;
        font-size: 0.875rem;
      }
      .row :is(select, input[type="number"]) {
        min-height: 2rem;
      }
      input {
        width: 5.5rem;
      }
    `,
  ];

  override render(): TemplateResult {
    const { picture, race, engine, settings, summary } = this.context;
    const takesClauses = settings.method === "cofactor" || settings.method === "boards";
    return html`
      <p class="muted">${INTRODUCTIONS[race ? "race" : "jobs"]}</p>
      ${this.#renderSettings()} ${race ? renderRace(race, speller(summary)) : nothing}
      ${picture ? this.#renderPicture(picture) : this.#renderOffer()}
      <div>
        ${takesClauses ? html`<satlab-given .context=${this.context}></satlab-given>` : nothing}
        ${this.#sections.render("Speed-up on this computer", "", () => html`<satlab-speed-up .engine=${engine}></satlab-speed-up>`)}
        ${this.#sections.render("Cofactor calculator", "", () => html`<satlab-calculator .context=${this.context}></satlab-calculator>`)}
      </div>
    `;
  }

  #renderSettings(): TemplateResult {
    const { settings, change, engine } = this.context;
    const counts = [...new Set([1, 2, 3, 4, 6, 8, 12, 16, engine.cores])].sort((a, b) => a - b);
    const choices = counts.map((count): Choice => [
      String(count),
      count === engine.cores ? `${count} (all cores)` : String(count),
    ]);
    const onLeaf = (event: Event): void =>
      change({ leaf: (event.target as HTMLInputElement).value || undefined });
    return html`
      <div class="row">
        ${renderSelect("Workers", settings.workers ?? String(engine.cores), choices, (workers) => change({ workers }))}
        ${
          settings.method === "cofactor"
            ? html`
                ${renderSelect("Split", settings.split ?? "variables", SPLITS, (split) => change({ split }))}
                <label title="A case with no more variables than this is solved, not split"
                  ><span class="caption">Leaf size</span
                  ><input
                    type="number"
                    min="0"
                    placeholder="auto"
                    .value=${settings.leaf ?? ""}
                    @change=${onLeaf}
                /></label>
              `
            : nothing
        }
      </div>
    `;
  }

  #renderPicture(picture: TimedPicture): TemplateResult {
    const { run, summary } = this.context;
    const [spell, winner] = [
      speller(summary),
      run.phase === "ended" ? run.result.winner : undefined,
    ];
    return html`
      ${renderTimeline(picture)}
      ${winner ? html`<p>The <b>${winner}</b> search won the race.</p>` : nothing}
      ${picture.nodes.length > 0 ? html`<satlab-tree .nodes=${picture.nodes} .spell=${spell}></satlab-tree>` : nothing}
      ${picture.map.length > 0 ? renderMap(picture) : nothing}
      ${picture.join ? renderBoards(picture.join, spell) : nothing}
    `;
  }

  #renderOffer(): TemplateResult {
    const { summary, settings, run, race, change, open } = this.context;
    const able = CATALOG.methods.filter(
      ({ parallelTasks }) => summary && parallelTasks.includes(summary.task),
    );
    if (
      run.phase === "working" &&
      (!summary || able.some(({ name }) => name === settings.method))
    ) {
      return html`<p class="muted">Starting the workers…</p>`;
    }
    const others = able.filter(({ name }) => name !== settings.method);
    const example = {
      title: "A small formula",
      text: SMALL_FORMULA.replaceAll("; ", "\n"),
      settings: { view: "parallel", method: "cofactor", task: "count" },
    };
    const buttons = others.map(
      ({ name, title }) => html`<button @click=${() => change({ method: name })}>${title}</button>`,
    );
    if (race) {
      const isAlone = run.phase === "ended" && race.lanes[1] && race.lanes[1].from === undefined;
      const hard = { ...HARD_EXAMPLE, settings: { view: "parallel", workers: settings.workers } };
      return html`<div class="row">
        ${isAlone ? html`<button class="primary" @click=${() => open(hard)}>Race on a hard formula</button>` : nothing}
        ${others.length > 0 ? html`<span class="muted">Or cut the search into jobs:</span>` : nothing}
        ${buttons}
      </div>`;
    }
    return html`
      <div class="notice">
        <p>
          ${others.length > 0 ? "This run is not spread over workers. These methods can do that:" : "No method spreads this input and task over workers."}
        </p>
        <div class="row">
          ${buttons}
          ${others.length === 0 ? html`<button @click=${() => open(example)}>Load a formula that works</button>` : nothing}
        </div>
      </div>
    `;
  }
}

customElements.define("satlab-parallel", ParallelView);
