/** Tables of ones and zeros. */

import { type TemplateResult, css, html } from "lit";
import { EITHER } from "../../engine/common/assignments.js";

export function renderBit(value: number, look = ""): TemplateResult {
  return html`<td class="is-${value} ${look}">
    ${value === EITHER ? html`<abbr title="either">–</abbr>` : value}
  </td>`;
}

export const bitStyles = css`
  .scroller {
    overflow-x: auto;
  }
  table {
    border-collapse: collapse;
    font: 1rem var(--mono);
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
  .is-2 {
    background: var(--sunken);
    color: var(--muted);
  }
  abbr {
    text-decoration: none;
  }
`;
