/** The pictures of a model's answer, with a way to step through its solutions. */

import { LitElement, type PropertyValues, type TemplateResult, css, html, nothing } from "lit";
import type { PackedResult, PartialAnswer } from "../../engine/api/collector.js";
import { joinRows } from "../../engine/common/assignments.js";
import type { Assignments, ModelSummary } from "../../engine/common/core.js";
import { renderPictures } from "../pictures/pictures.js";
import { Action } from "../shared/action.js";
import { type ViewContext, answerOf, readingOf } from "../shared/view.js";
import { grouped, number } from "../shared/words.js";
import { detailStyles } from "./detail.js";

/** The solutions that the user has stepped to, with the objective or cost of each. */
interface Found {
  rows: Assignments | undefined;
  scores: (string | undefined)[];
  isComplete: boolean;
}

const scoreOf = ({ objective, cost }: PartialAnswer): string | undefined =>
  objective ? `objective ${grouped(objective)}` : cost && `cost ${grouped(cost)}`;

class SolutionsView extends LitElement {
  static override properties = {
    context: { attribute: false },
    model: { attribute: false },
    conflict: { attribute: false },
    row: { state: true },
  };
  declare context: ViewContext;
  declare model: ModelSummary;
  declare conflict: number[][] | undefined;
  declare private row: number;

  readonly #more = new Action<Found>(this);
  #result: PackedResult | undefined;
  #found: Found | undefined;

  static override styles = [
    detailStyles,
    css`
      .row {
        gap: 0.5rem;
        font-size: 0.875rem;
      }
      h2 {
        margin-right: auto;
      }
    `,
  ];

  override willUpdate(changed: PropertyValues): void {
    const { run } = this.context;
    const result = run.phase === "ended" ? run.result : undefined;
    if (!changed.has("context") || (result && result === this.#result)) return;
    const answer = answerOf(run) ?? {};
    const rows = answer.model ?? answer.backbone ?? answer.models;
    const isComplete =
      answer.backbone !== undefined || answer.models !== undefined || result?.task === "qbf";
    [this.#result, this.row] = [result, 0];
    this.#found = { rows: rows?.rows ? rows : undefined, scores: [scoreOf(answer)], isComplete };
    this.#more.clear();
    // A count, and some methods, come with no solution to draw.
    if (!rows && result && ["sat", "invalid"].includes(result.status)) void this.#findAnother();
  }

  async #findAnother(): Promise<void> {
    const [{ engine, settings }, known, result] = [this.context, this.#found, this.#result];
    if (!known || !result) return;
    await this.#more.start(async (signal) => {
      const { text, ...reading } = await readingOf(this.context);
      const task = result.task === "valid" || result.task === "maxsat" ? result.task : "sat";
      const seed = Number(settings.seed ?? 0);
      const next = await engine.run(text, {
        ...reading,
        task,
        seed,
        signal,
        besides: known.rows?.values,
      });
      if (known !== this.#found || next.status === "unknown") return known;
      const rows = next.model ? joinRows(known.rows, next.model) : known.rows;
      const scores = [...known.scores.slice(0, known.rows?.rows ?? 0), scoreOf(next)];
      this.#found = { rows, scores, isComplete: !next.model };
      this.row = (rows?.rows ?? 1) - 1;
      return this.#found;
    });
  }

  #heading(): string {
    const result = this.#result;
    if (result?.backbone) return "What all solutions agree on";
    if (!this.#found?.rows) return this.conflict ? "Where they conflict" : "What is given";
    if (this.#found.scores[0] && result?.status !== "optimal") return "Best so far";
    const noun = result?.task === "valid" ? "Counterexample" : "Solution";
    const isKnown = this.#found.isComplete && !result?.models;
    const total = result?.count ?? (isKnown ? String(this.#found.rows.rows) : undefined);
    const score = this.#found.scores[this.row];
    return `${noun} ${number(this.row + 1)}${total && total.length < 16 ? ` of ${grouped(total)}` : ""}${score ? `, with ${score}` : ""}`;
  }

  #steps(): TemplateResult | typeof nothing {
    const [found, result, { isBusy }] = [this.#found, this.#result, this.#more];
    if (!found?.rows || !result || result.backbone || result.task === "qbf") return nothing;
    const isLast = this.row === found.rows.rows - 1;
    const hasAll = found.isComplete || result.count === String(found.rows.rows);
    const next = (): void => {
      if (isBusy) this.#more.abort();
      else if (isLast) void this.#findAnother();
      else this.row++;
    };
    return html`
      <button ?disabled=${this.row === 0} @click=${() => this.row--}>Previous</button>
      <button ?disabled=${isLast && hasAll} @click=${next}>${isBusy ? "Give up" : "Next"}</button>
    `;
  }

  override render(): TemplateResult | typeof nothing {
    const { model, row, conflict } = this;
    const solutions = this.#found?.rows?.solutions;
    if (!solutions && model.figures.length === 0) return nothing;
    const { problem } = this.#more;
    return html`
      <div class="row">
        <h2 class="caption" aria-live="polite">${this.#heading()}</h2>
        ${this.#steps()}
      </div>
      ${problem ? html`<p class="problem" role="alert">${problem}</p>` : nothing}
      ${renderPictures({ model, solutions, row, conflict })}
    `;
  }
}

customElements.define("satlab-solutions", SolutionsView);
