/** A list of models, one a row. Where the run's own list ends, Next finds more. */

import { LitElement, type PropertyValues, type TemplateResult, css, html, nothing } from "lit";
import { live } from "lit/directives/live.js";
import { joinRows, namer, rowsOf } from "../../engine/common/assignments.js";
import type { Assignments } from "../../engine/common/core.js";
import { Action } from "../shared/action.js";
import { type Page, rangeOf, renderPager } from "../shared/pager.js";
import type { ViewContext } from "../shared/view.js";
import { number } from "../shared/words.js";
import { bitStyles, renderBit } from "./bits.js";
import { detailStyles } from "./detail.js";
import { renderDownload } from "./model-table.js";

const PAGE_ROWS = 64;
const PAGE_COLUMNS = 60;

class ModelsTable extends LitElement {
  static override properties = {
    context: { attribute: false },
    models: { attribute: false },
    page: { state: true },
    columnPage: { state: true },
  };
  declare context: ViewContext;
  declare models: Assignments;
  declare private page: number;
  declare private columnPage: number;

  /** The run's rows and those found since. */
  readonly #more = new Action<{ models: Assignments; isComplete: boolean }>(this);

  static override styles = [
    detailStyles,
    bitStyles,
    css`
      .row {
        font-size: 0.875rem;
      }
    `,
  ];

  override willUpdate(changed: PropertyValues): void {
    if (!changed.has("models")) return;
    this.#more.clear();
    // A list that is still growing keeps its place.
    const before = changed.get("context") as ViewContext | undefined;
    if (before?.run.phase !== "working" || this.page * PAGE_ROWS >= this.models.rows)
      this.page = this.columnPage = 0;
  }

  get #canGoOn(): boolean {
    const { run } = this.context;
    return (
      run.phase === "ended" &&
      run.result.method === "cdcl" &&
      !run.result.count &&
      !this.#more.value?.isComplete
    );
  }

  async #findMore(known: Assignments): Promise<void> {
    const { engine, text, summary, settings } = this.context;
    await this.#more.start(async (signal) => {
      const { models, count } = await engine.run(await text(), {
        ...{
          task: "enumerate",
          method: "cdcl",
          format: summary?.format,
          set: summary?.set,
          signal,
        },
        dontCares: settings.dontcares === "1",
        after: rowsOf(known, known.rows - 1)[0]?.slice(),
        limit: PAGE_ROWS - (known.rows % PAGE_ROWS),
      });
      return { models: models ? joinRows(known, models) : known, isComplete: count !== undefined };
    });
    if ((this.#more.value?.models.rows ?? 0) > known.rows)
      this.page = Math.floor(known.rows / PAGE_ROWS);
  }

  override render(): TemplateResult {
    const models = this.#more.value?.models ?? this.models;
    const page = { index: this.page, size: PAGE_ROWS, total: models.rows };
    const columns = {
      index: this.columnPage,
      size: PAGE_COLUMNS,
      total: models.values.length / models.rows,
    };
    const [first, end] = rangeOf(columns);
    const rows = rowsOf(models, ...rangeOf(page)).map((row) => row.subarray(first, end));
    const name = namer(models);
    return html`
      <div class="row">
        <h2 class="caption">Models</h2>
        ${this.#dontCares()} ${renderDownload("models.txt", models)}
      </div>
      ${this.#rowPager(page, models)}
      <div class="scroller" tabindex="0">
        <table aria-label="Models">
          <tr>
            ${Array.from(rows[0] ?? [], (_, column) => html`<th scope="col"><bdi>${name(first + column)}</bdi></th>`)}
          </tr>
          ${rows.map(
            (row) =>
              html`<tr>
                ${Array.from(row, (value) => renderBit(value))}
              </tr>`,
          )}
        </table>
      </div>
      ${renderPager(columns, (index) => (this.columnPage = index), "variables")}
    `;
  }

  #dontCares(): TemplateResult | typeof nothing {
    const { settings, change } = this.context;
    if (![undefined, "auto", "cdcl"].includes(settings.method) && !settings.dontcares)
      return nothing;
    const onChange = (event: Event): void =>
      change({ dontcares: (event.target as HTMLInputElement).checked ? "1" : undefined });
    return html`<label
      ><input type="checkbox" .checked=${live(settings.dontcares === "1")} @change=${onChange} />
      Don’t-cares</label
    >`;
  }

  #rowPager(page: Page, models: Assignments): TemplateResult | typeof nothing {
    const [from, to] = rangeOf(page);
    if (to < page.total || !this.#canGoOn) return renderPager(page, (index) => (this.page = index));
    const { isBusy, problem } = this.#more;
    return html`
      <div class="row">
        <button ?disabled=${from === 0} @click=${() => this.page--}>Previous</button>
        <button @click=${() => (isBusy ? this.#more.abort() : this.#findMore(models))}>
          ${isBusy ? "Give up" : "Next"}
        </button>
        <span class="muted">${number(from + 1)} to ${number(to)}; Next looks for more</span>
        ${problem ? html`<p class="problem" role="alert">${problem}</p>` : nothing}
      </div>
    `;
  }
}

customElements.define("satlab-models", ModelsTable);
