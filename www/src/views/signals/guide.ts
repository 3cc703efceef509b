/** The tour's narration, and the buttons that lead from stop to stop. */

import { type TemplateResult, css, html } from "lit";
import type { Stop } from "./tour.js";

/** Stops count from 1, and `undefined` ends the tour. */
export function renderGuide(
  { title, text }: Stop,
  at: number,
  total: number,
  goTo: (stop: number | undefined) => void,
): TemplateResult {
  return html`
    <div class="guide" role="group" aria-label="Tour">
      <p aria-live="polite"><b>${title}.</b> ${text}</p>
      <div class="row">
        <button aria-disabled=${at === 1} @click=${() => goTo(Math.max(1, at - 1))}>Back</button>
        <button class="primary" @click=${() => goTo(at < total ? at + 1 : undefined)}>
          ${at < total ? "Next" : "Finish"}
        </button>
        <span class="muted">Stop ${at} of ${total}</span>
      </div>
    </div>
  `;
}

export const guideStyles = css`
  .guide {
    display: grid;
    gap: 0.375rem;
    padding: 0.5rem 0.75rem;
    border-radius: 0.5rem;
    background: var(--accent-wash);
    overflow-wrap: anywhere;
  }
  /* The buttons stay where they are, however long the text. */
  .guide .row {
    order: -1;
  }
  .guide p {
    min-height: 3lh;
  }
`;
