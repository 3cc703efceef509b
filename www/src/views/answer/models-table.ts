/** A list of models, one a row. */

import { LitElement, type PropertyValues, type TemplateResult, css, html } from "lit";
import type { Assignments } from "../../engine/core-types.js";
import { namer, rowsOf } from "../../engine/model.js";
import { rangeOf, renderPager } from "../pager.js";
import { basics } from "../styles.js";
import { renderDownload } from "./model-table.js";

class ModelsTable extends LitElement {
  static override properties = { models: { attribute: false }, page: { state: true } };
  declare models: Assignments;
  declare private page: number;

  static override styles = [
    basics,
    css`
      :host {
        display: grid;
        grid-template-columns: minmax(0, 1fr);
        gap: 0.75rem;
      }
      .row {
        font-size: 0.875rem;
      }
      .scroller {
        overflow-x: auto;
      }
      table {
        border-collapse: collapse;
        font-family: var(--mono);
        text-align: center;
      }
      th,
      td {
        min-width: 2.75rem;
        padding: 0.25rem 0.625rem;
        border: 1px solid var(--line);
      }
      .is-1 {
        background: var(--yes-wash);
        color: var(--yes);
        font-weight: 700;
      }
    `,
  ];

  override willUpdate(changed: PropertyValues): void {
    if (changed.has("models")) this.page = 0;
  }

  override render(): TemplateResult {
    const page = { index: this.page, size: 64, total: this.models.rows };
    const rows = rowsOf(this.models, ...rangeOf(page));
    const name = namer(this.models);
    return html`
      <div class="row">
        <h2 class="caption">Models</h2>
        ${renderDownload("models.txt", this.models)}
      </div>
      <div class="scroller" tabindex="0">
        <table aria-label="Models">
          <tr>
            ${Array.from(rows[0] ?? [], (_, column) => html`<th scope="col"><bdi>${name(column)}</bdi></th>`)}
          </tr>
          ${rows.map(
            (row) =>
              html`<tr>
                ${Array.from(row, (value) => html`<td class="is-${value}">${value}</td>`)}
              </tr>`,
          )}
        </table>
      </div>
      ${renderPager(page, (index) => (this.page = index))}
    `;
  }
}

customElements.define("satlab-models", ModelsTable);
