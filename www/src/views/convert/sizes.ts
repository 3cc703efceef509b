/** The sizes of all encodings, side by side. */

import { type TemplateResult, css, html, nothing } from "lit";
import type { EncodingSize } from "../../engine/common/core.js";
import { grouped } from "../shared/words.js";
import { FORMS } from "./forms.js";

/** The core stops counting at 2^128 - 1. */
export function amount(decimal: string): string {
  return decimal.length > 15 ? `over 10^${decimal.length - 1}` : grouped(decimal);
}

export function renderSizes(
  rows: EncodingSize[],
  chosen: string,
  pick: (form: string) => void,
): TemplateResult {
  const reach = (literals: string): number => Math.log(1 + Number(literals));
  const longest = Math.max(1, ...rows.map(({ size }) => reach(size.literals)));
  const row = ({ form, size, isMade }: EncodingSize): TemplateResult => html`
    <tr aria-current=${form === chosen}>
      <th scope="row">
        <button class="link" @click=${() => pick(form)}>${FORMS[form]?.title}</button>
      </th>
      <td>${form === "nnf" ? "" : amount(size.parts)}</td>
      <td>${amount(size.helpers)}</td>
      <td>${amount(size.literals)}${isMade ? "" : "*"}</td>
      <td class="bar">
        <span .style=${`width: ${(100 * reach(size.literals)) / longest}%`}></span>
      </td>
    </tr>
  `;
  return html`
    <div class="scroller" tabindex="0">
      <table class="sizes" aria-label="Sizes">
        <tr class="caption">
          <th scope="col">Encoding</th>
          <th scope="col">Clauses or terms</th>
          <th scope="col">Helpers</th>
          <th scope="col">Literals</th>
          <th scope="col" class="bar">Logarithmic scale</th>
        </tr>
        ${rows.map(row)}
      </table>
    </div>
    ${rows.every(({ isMade }) => isMade) ? nothing : html`<p class="muted">* Too large to make. This is its size before anything needless is dropped.</p>`}
  `;
}

export const sizeStyles = css`
  .sizes {
    width: 100%;
    border-collapse: collapse;
    font-variant-numeric: tabular-nums;
  }
  .sizes :is(th, td) {
    padding: 0.25rem 0.5rem;
    text-align: right;
  }
  .sizes :is(th:first-child, .bar) {
    text-align: left;
  }
  .sizes [aria-current="true"] {
    background: var(--accent-wash);
    font-weight: 600;
  }
  .bar {
    width: 30%;
  }
  .bar span {
    display: block;
    height: 0.625rem;
    border-radius: 0.125rem;
    background: var(--accent);
  }
  @container (max-width: 480px) {
    .bar {
      display: none;
    }
    .sizes :is(th, td) {
      padding-inline: 0.25rem;
      letter-spacing: 0;
    }
    .sizes .caption {
      text-transform: none;
    }
    .sizes button {
      text-align: left;
      white-space: normal;
    }
  }
`;
