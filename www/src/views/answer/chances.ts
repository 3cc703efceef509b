/** A weighted count in full, and how likely each variable is once the formula is known to hold. */

import { type TemplateResult, css, html, nothing } from "lit";
import type { Marginal } from "../../engine/common/core.js";
import { rangeOf, renderPager } from "../shared/pager.js";
import { grouped } from "../shared/words.js";
import { Detail, detailStyles } from "./detail.js";

const PAGE_SIZE = 30;
/** A longer fraction tells a reader nothing, and is left to the tooltip. */
const LONGEST_FRACTION = 15;

class Chances extends Detail {
  static override properties = { ...Detail.properties, page: { state: true } };
  declare private page: number;

  static override styles = [
    detailStyles,
    css`
      dl {
        display: grid;
        grid-template-columns: auto minmax(0, 1fr);
        gap: 0.25rem 1rem;
        align-items: baseline;
      }
      dd {
        max-height: 8rem;
        overflow: auto;
        overflow-wrap: anywhere;
        font-family: var(--mono);
      }
      table {
        width: 100%;
        max-width: 44rem;
        margin-top: 0.5rem;
        border-collapse: collapse;
      }
      caption {
        padding-bottom: 0.375rem;
        text-align: left;
      }
      th,
      td {
        padding: 0.375rem 0.75rem 0.375rem 0;
        border-top: 1px solid var(--line);
        font-variant-numeric: tabular-nums;
        text-align: right;
        white-space: nowrap;
      }
      th {
        min-width: 9ch;
        font: 1rem var(--mono);
        overflow-wrap: break-word;
        text-align: left;
        max-width: 30cqi;
        white-space: normal;
      }
      td:has(.bar) {
        width: 60%;
        min-width: 3rem;
      }
      .bar {
        height: 0.75rem;
        border-radius: 0.375rem;
        background: linear-gradient(to right, var(--accent) var(--share), var(--accent-wash) 0);
      }
      @container (max-width: 480px) {
        td.muted {
          display: none;
        }
      }
    `,
  ];

  constructor() {
    super();
    this.page = 0;
  }

  override render(): TemplateResult {
    const { weightedCount, count = "0", marginals } = this.result;
    return html`
      <dl>
        <dt class="caption">Exactly</dt>
        <dd tabindex="0">${weightedCount}</dd>
        <dt class="caption">Models</dt>
        <dd tabindex="0">${grouped(count)}</dd>
      </dl>
      ${marginals?.length ? this.#table(marginals) : nothing}
    `;
  }

  #table(marginals: Marginal[]): TemplateResult {
    const paging = { index: this.page, size: PAGE_SIZE, total: marginals.length };
    return html`
      <table>
        <caption class="caption">
          The chance of each variable, given the formula
        </caption>
        ${marginals.slice(...rangeOf(paging)).map(renderMarginal)}
      </table>
      ${renderPager(paging, (page) => (this.page = page))}
    `;
  }
}

function renderMarginal({ name, fraction, value }: Marginal): TemplateResult {
  return html`<tr>
    <th scope="row"><bdi>${name}</bdi></th>
    <td><div class="bar" .style=${`--share: ${100 * value}%`}></div></td>
    <td title=${fraction}>${percentage(value, !fraction.includes("/"))}</td>
    <td class="muted">${fraction.length > LONGEST_FRACTION ? nothing : fraction}</td>
  </tr>`;
}

/** What is only likely is never rounded to a certainty. */
function percentage(chance: number, isCertain: boolean): string {
  if (!isCertain && chance < 0.001) return "< 0.1%";
  return !isCertain && chance > 0.999 ? "> 99.9%" : `${(100 * chance).toFixed(1)}%`;
}

customElements.define("satlab-chances", Chances);
