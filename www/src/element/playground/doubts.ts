/** Beside the verdict: what else the text may mean. */

import { type TemplateResult, css, html, nothing } from "lit";
import type { Notice, Suggestion, Summary } from "../../engine/common/core.js";
import type { RunState } from "../../views/shared/view.js";
import { sentence } from "../../views/shared/words.js";

const LONGEST_PREVIEW = 160;

export interface Doubts {
  suggestions: Suggestion[];
  warnings: Notice[];
}

export function doubtsOf(summary: Summary | undefined, run: RunState): Doubts | undefined {
  const suggestions = summary?.suggestions ?? (run.phase === "failed" ? run.error.suggestions : []);
  const warnings = summary?.notices.filter(({ isWarning }) => isWarning) ?? [];
  return suggestions.length + warnings.length > 0 ? { suggestions, warnings } : undefined;
}

/** A text on one line, without its comments; cut short with `…` if it is long. */
export function preview(text: string): string {
  const lines = text.slice(0, 4 * LONGEST_PREVIEW).split("\n");
  const shown = lines.filter((line) => !/^\s*(%|```|$)/.test(line)).join(" ⏎ ");
  const isWhole = shown.length <= LONGEST_PREVIEW && text.length <= 4 * LONGEST_PREVIEW;
  return isWhole ? shown : `${shown.slice(0, LONGEST_PREVIEW)}…`;
}

/** Without `take`, the text cannot be edited. */
export function renderDoubts(
  doubts: Doubts | undefined,
  take: ((suggestion: Suggestion) => void) | undefined,
): TemplateResult | typeof nothing {
  if (!doubts) return nothing;
  const offer = (suggestion: Suggestion): TemplateResult => {
    const { message, text } = suggestion;
    if (text === undefined || !take) return html`<p>${message}</p>`;
    // The start of a long text need not show what would change.
    const shown = preview(text);
    return html`<button @click=${() => take(suggestion)}>
      <span
        >${shown.endsWith("…") ? html`<b>Did you mean this? Change the text</b>` : html`<b>Did you mean</b> <code>${shown}</code>`}</span
      >
      <span class="muted">${message}</span>
    </button>`;
  };
  return html`
    <div class="doubts" role="group" aria-label="Suggestions">
      ${doubts.warnings.map(({ message }) => html`<p>${sentence(message)}</p>`)}
      ${doubts.suggestions.map(offer)}
    </div>
  `;
}

export const doubtStyles = css`
  .doubts {
    display: grid;
    flex: none;
    gap: 0.375rem;
    max-height: 16rem;
    margin: 0.5rem 1.25rem 0;
    overflow: auto;
    overflow-wrap: anywhere;
    font-size: 0.875rem;
  }
  .doubts > * {
    padding: 0.5rem 0.875rem;
    border: 1px solid var(--caution);
    border-radius: 0.625rem;
    background: var(--caution-wash);
    outline-offset: -3px;
  }
  .doubts button {
    display: grid;
    height: max-content;
    gap: 0.125rem;
    font-weight: 400;
    text-align: left;
    white-space: normal;
  }
  .doubts b {
    margin-right: 0.25rem;
    color: var(--caution);
  }
  .doubts code {
    font-size: 1rem;
  }
  @container (max-width: 480px) {
    .doubts {
      margin-inline: 0.75rem;
    }
  }
`;
