/** How every exercise says what it makes of an answer: to the student, and to the page around it. */

import { type TemplateResult, css, html } from "lit";
import { icon } from "../shared/icons.js";
import type { Marking } from "./marking.js";

export function announce(
  source: HTMLElement,
  { correct, message, counterexample, values }: Marking,
): void {
  const detail = { correct, message, counterexample, ...(values && { values }) };
  source.dispatchEvent(new CustomEvent("answer", { detail, bubbles: true, composed: true }));
}

export function renderMark(isCorrect: boolean, message: string): TemplateResult {
  const [look, name, title] = isCorrect
    ? (["right", "yes", "Correct."] as const)
    : (["wrong", "no", "Not yet."] as const);
  return html`<p class="verdict ${look}"><b>${icon(name)} ${title}</b> ${message}</p>`;
}

export function renderFault(fault: string): TemplateResult {
  return html`<p class="verdict" role="alert">This exercise is not set up right: ${fault}.</p>`;
}

export const verdictStyles = css`
  .verdict {
    padding: 0.75rem 1rem;
    border-radius: 0.75rem;
    background: var(--caution-wash);
    overflow-wrap: anywhere;
  }
  .verdict .icon {
    vertical-align: -0.25em;
  }
  .plain {
    background: var(--sunken);
  }
  .right {
    background: var(--yes-wash);
  }
  .right b {
    color: var(--yes);
  }
  .wrong {
    background: var(--no-wash);
  }
  .wrong b {
    color: var(--no);
  }
`;
