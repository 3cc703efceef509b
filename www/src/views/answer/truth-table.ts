/** The truth table, and the formula evaluated in one of its rows. */

import { LitElement, type TemplateResult, css, html, nothing } from "lit";
import { EITHER } from "../../engine/common/assignments.js";
import type { TruthTable } from "../../engine/common/core.js";
import type { RequestOf } from "../../engine/worker/jobs.js";
import { renderCircuit } from "../graph/circuit.js";
import { graphStyles } from "../graph/graph.js";
import { PAGE_ROWS, renderPager } from "../shared/pager.js";
import { renderProblem, renderSwitch, viewStyles } from "../shared/view-parts.js";
import { ViewTask } from "../shared/view-task.js";
import type { ViewContext } from "../shared/view.js";
import { bitStyles, renderBit } from "./bits.js";
import { detailStyles } from "./detail.js";
import { flipStyles, numberOf, renderFlips } from "./flips.js";

class TruthTableView extends LitElement {
  static override properties = { context: { attribute: false } };
  declare context: ViewContext;

  readonly #task = new ViewTask(this, (request: RequestOf<"table">, { signal }) =>
    this.context.engine.ask("table", request, { signal }),
  );
  #page = 0;
  #paged: unknown[] = [];

  static override styles = [
    ...[detailStyles, viewStyles, graphStyles, bitStyles, flipStyles],
    css`
      :host {
        padding-bottom: 1rem;
      }
      th {
        font-size: 0.875rem;
        font-weight: 400;
        vertical-align: bottom;
      }
      :is(th, td):is(.first, :last-child) {
        border-left: 2px solid var(--muted);
      }
      th small {
        display: block;
        color: var(--muted);
        font: 0.6875rem var(--sans);
      }
      .idle td {
        background: none;
        color: var(--muted);
        font-weight: 400;
      }
      .standing {
        font: 600 0.8125rem var(--sans);
      }
      .critical {
        background: var(--yes-wash);
        color: var(--yes);
      }
      .counterexample {
        background: var(--no-wash);
        color: var(--no);
      }
      tbody tr {
        cursor: pointer;
      }
      tr[aria-current="true"] {
        outline: 2px solid var(--accent);
        outline-offset: -1px;
      }
    `,
  ];

  get #isCompressed(): boolean {
    return this.context.settings.table === "short";
  }

  override willUpdate(): void {
    const [{ summary, settings }, isCompressed] = [this.context, this.#isCompressed];
    const row = /^\d{1,16}$/.test(settings.row ?? "")
      ? Number(settings.row) % 2 ** (summary?.variables ?? 0)
      : 0;
    const paged = [summary, isCompressed, !isCompressed && row];
    if (paged.some((value, index) => value !== this.#paged[index]))
      this.#page = isCompressed ? 0 : Math.floor(row / PAGE_ROWS);
    this.#paged = paged;
    this.#task.follow(this.context, (formula) => ({
      ...formula,
      pageSize: PAGE_ROWS,
      page: this.#page,
      row,
      isCompressed,
    }));
  }

  override render(): TemplateResult {
    const { state, last } = this.#task;
    const { summary, run, change } = this.context;
    if (!summary && run.phase !== "working") return renderProblem(undefined);
    return html`
      <div class="row">
        ${renderSwitch(
          this.#isCompressed ? "short" : "full",
          [
            ["full", "Every row"],
            ["short", "With don’t-cares"],
          ],
          (table) => change({ table }),
        )}
      </div>
      ${state.phase === "failed" ? renderProblem(state.error) : last ? html`${this.#renderRows(last)}${this.#renderChosen(last)}` : nothing}
    `;
  }

  #choose(bits: (number | boolean)[]): void {
    this.context.change({ row: String(numberOf(bits)) });
  }

  #renderRows({
    variables,
    headings,
    rows,
    rowCount,
    chosen,
    premises,
  }: TruthTable): TemplateResult {
    const width = variables.length;
    const isChosen = (row: number[]): boolean =>
      variables.every((_, column) => [EITHER, Number(chosen[column])].includes(row[column] ?? 0));
    const [start = width, conclusion = Infinity] = premises ?? [];
    const look = (column: number): string =>
      [width, start, conclusion].includes(column) ? "first" : "";
    const role = (column: number): string =>
      column === conclusion
        ? "conclusion"
        : premises && column >= start && column < conclusion
          ? "premise"
          : "";
    // For an argument, the last column gives way to what its row shows.
    const shown = <Cell>(cells: Cell[]): Cell[] => (premises ? cells.slice(0, -1) : cells);
    const standing = (row: number[]): string =>
      !premises || row.slice(...premises).includes(0)
        ? ""
        : row[conclusion]
          ? "critical"
          : "counterexample";
    const turnTo = (page: number): void => {
      this.#page = page;
      this.requestUpdate();
    };
    return html`
      ${premises ? html`<p>A row is <b>critical</b> if every premise is true in it. The conclusion follows if it is true in every critical row; one where it is false is a counterexample.</p>` : nothing}
      <div class="scroller" tabindex="0">
        <table aria-label="Truth table">
          <thead>
            <tr>
              ${shown([...variables, ...headings]).map((heading, column) => html`<th scope="col" class=${look(column)}>${role(column) && html`<small>${role(column)}</small>`}<bdi>${heading}</bdi></th>`)}
              ${premises ? html`<th scope="col"><small>row</small></th>` : nothing}
            </tr>
          </thead>
          <tbody>
            ${rows.map(
              (row) =>
                html`<tr
                  class=${premises && !standing(row) ? "idle" : ""}
                  aria-current=${isChosen(row)}
                  @click=${() => this.#choose(row.slice(0, width))}
                >
                  ${shown(row).map((value, column) => renderBit(value, look(column)))}
                  ${premises ? html`<td class="standing ${standing(row)}">${standing(row)}</td>` : nothing}
                </tr>`,
            )}
          </tbody>
        </table>
      </div>
      ${renderPager({ index: this.#page, size: PAGE_ROWS, total: rowCount }, turnTo)}
    `;
  }

  #renderChosen({ variables, chosen, circuit, premises }: TruthTable): TemplateResult {
    const values = chosen.slice(0, variables.length);
    return html`
      <div class="row flips" role="group" aria-label="Flip a variable">
        <span class="muted">Flip:</span>
        ${renderFlips(variables, values, (values) => this.#choose(values))}
        <p aria-live="polite">
          ${premises ? "“If the premises, then the conclusion”" : "The formula"} is
          <b>${String(chosen.at(-1))}</b>.
        </p>
      </div>
      ${circuit ? renderCircuit(circuit, true, "The value of each subformula, as in the chosen row of the table") : nothing}
    `;
  }
}

customElements.define("satlab-truth", TruthTableView);
