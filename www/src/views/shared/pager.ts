import { type TemplateResult, html, nothing } from "lit";
import { number } from "./words.js";

/** The rows of a page of a truth table, of a result or of its helpers. */
export const PAGE_ROWS = 64;

export interface Page {
  /** From 0. */
  index: number;
  size: number;
  total: number;
}

export function rangeOf({ index, size, total }: Page): [from: number, to: number] {
  return [index * size, Math.min(total, (index + 1) * size)];
}

export function renderPager(
  page: Page,
  turnTo: (index: number) => void,
  what = "",
): TemplateResult | typeof nothing {
  if (page.total <= page.size) return nothing;
  const [from, to] = rangeOf(page);
  return html`
    <div class="row">
      <button ?disabled=${from === 0} @click=${() => turnTo(page.index - 1)}>
        Previous ${what}
      </button>
      <button ?disabled=${to === page.total} @click=${() => turnTo(page.index + 1)}>
        Next ${what}
      </button>
      <span class="muted">${number(from + 1)} to ${number(to)} of ${number(page.total)}</span>
    </div>
  `;
}
