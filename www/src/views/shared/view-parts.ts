/** Pieces that several views have. */

import { type TemplateResult, css, html, nothing } from "lit";
import type { SatlabError } from "../../engine/common/errors.js";
import type { Choice } from "./select.js";
import { sentence } from "./words.js";

export function renderSwitch(
  value: string,
  choices: Choice[],
  onPick: (value: string) => void,
): TemplateResult {
  const button = ([name, title]: Choice): TemplateResult =>
    html`<button
      class=${name === value ? "" : "quiet"}
      aria-pressed=${name === value}
      @click=${() => onPick(name)}
    >
      ${title}
    </button>`;
  return html`<div class="switch">${choices.map(button)}</div>`;
}

/** Why a view cannot take its input. With no error, that is because there is none to take. */
export function renderProblem(
  error: SatlabError | undefined,
  offer?: { title: string; run: () => void },
  tooLarge = "Too large to draw.",
): TemplateResult {
  return html`
    <div class="notice" role="alert">
      <p>
        ${offer && error?.kind === "limit" ? html`<b>${tooLarge}</b>` : nothing}
        ${error ? sentence(error.message) : "There is no formula to draw until the editor holds one that can be read."}
      </p>
      ${offer ? html`<button @click=${offer.run}>${offer.title}</button>` : nothing}
    </div>
  `;
}

/** For views that are a column of sections, some of them side by side where there is room. */
export const lessonStyles = css`
  :host,
  section {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    align-content: start;
    gap: 0.625rem;
  }
  :host {
    padding: 0.75rem 1.25rem;
    font-size: 0.875rem;
  }
  .pair {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(100%, 21rem), 1fr));
    gap: 0.625rem 1.5rem;
  }
  .scroller {
    overflow-x: auto;
  }
  .row select {
    min-height: 2rem;
  }
`;

export const viewStyles = css`
  .switch {
    display: flex;
    padding: 2px;
    border-radius: 0.625rem;
    background: var(--page);
  }
  .switch button {
    flex: 1;
    min-height: 1.875rem;
    padding: 0 0.375rem;
  }
  .switch [aria-pressed="true"] {
    color: var(--accent);
  }
  .notice {
    display: grid;
    justify-items: start;
    gap: 0.5rem;
    padding: 0.625rem 1rem;
    border-radius: 0.5rem;
    background: var(--caution-wash);
    overflow-wrap: anywhere;
  }
  .stale {
    opacity: 0.35;
    transition: opacity 0.2s 0.15s;
  }
`;
