/** The prime implicant chart of a shortest form, filled in as its steps go. */

import { type TemplateResult, css, html } from "lit";
import type { Chart, ChartRow } from "../../engine/common/core.js";

/** From the second step the essential primes are taken, and from the third the rest of the cover. */
export function renderChart({ variables, columns, rows }: Chart, step: number): TemplateResult {
  const isTaken = (row: ChartRow): boolean =>
    step === 1 ? false : step === 2 ? row.isEssential : row.isChosen;
  const sign = (row: ChartRow, column: number): string => {
    const isOnly = rows.filter(({ covers }) => covers[column]).length === 1;
    return !row.covers[column] ? "" : isOnly && step !== 1 ? "◉" : "●";
  };
  const row = (own: ChartRow): TemplateResult =>
    html`<tr class=${isTaken(own) ? "taken" : ""}>
      <th scope="row"><code>${own.text}</code></th>
      ${columns.map((_, column) => html`<td>${sign(own, column)}</td>`)}
      <td class="role">${isTaken(own) ? (own.isEssential ? "essential" : "chosen") : ""}</td>
    </tr>`;
  return html`<div class="scroller" tabindex="0">
    <table class="chart" aria-label="Prime chart">
      <tr>
        <th scope="col"><span>${variables.join("\n")}</span></th>
        ${columns.map((bits) => html`<th scope="col"><span>${Array.from(bits).join("\n")}</span></th>`)}
        <td></td>
      </tr>
      ${rows.map(row)}
    </table>
  </div>`;
}

export const chartStyles = css`
  .chart {
    border-collapse: collapse;
    text-align: center;
  }
  .chart :is(th, td) {
    padding: 0.125rem 0.1875rem;
    border-bottom: 1px solid var(--line);
    font-weight: 400;
    white-space: nowrap;
  }
  .chart th:first-child {
    padding-right: 0.625rem;
    text-align: right;
  }
  .chart span {
    display: block;
    color: var(--muted);
    font: 0.75rem / 1.2 var(--mono);
    white-space: pre;
  }
  .chart .role {
    min-width: 3.75rem;
    font-size: 0.75rem;
    text-align: left;
  }
  .taken {
    background: var(--accent-wash);
    color: var(--accent);
  }
`;
