/** One step of a conversion: its rule, and the formula before and after. */

import { type TemplateResult, css, html, nothing } from "lit";
import type { Explanation, Step } from "../../engine/common/core.js";
import { counted, number } from "../shared/words.js";

function formula(label: string, text: string): TemplateResult {
  const pieces = text
    .split("\u0001")
    .map((piece, index) => (index % 2 === 1 ? html`<mark>${piece}</mark>` : piece));
  return html`<dt class="caption">${label}</dt>
    <dd><code>${pieces}</code></dd>`;
}

function renderRule({ rule, law, before, after, adds }: Step): TemplateResult {
  return html`
    <p><b>${rule}.</b> <span class="law">${law}</span></p>
    <dl>
      ${formula("From", before)}${formula("To", after)}${adds ? formula("With", adds) : nothing}
    </dl>
  `;
}

export function renderStep(
  { steps, stepCount, input }: Explanation,
  position: number,
): TemplateResult {
  const step = steps[position - 1];
  const start =
    stepCount === 0
      ? "No rule needs to be applied."
      : `It takes ${counted(stepCount, "step")}. Step forward to see each rule.`;
  const isCut = position === steps.length && stepCount > steps.length;
  return html`
    <div class="step" aria-live="polite">
      ${
        step
          ? renderRule(step)
          : html`<p><b>The start.</b> ${start}</p>
              <dl>${formula("Input", input)}</dl>`
      }
      ${isCut ? html`<p class="muted">The other ${number(stepCount - steps.length)} steps are not shown. The result below is complete.</p>` : nothing}
    </div>
  `;
}

export const stepStyles = css`
  .step {
    display: grid;
    gap: 0.5rem;
    align-content: start;
    min-height: 6rem;
  }
  .law {
    color: var(--muted);
    white-space: pre-wrap;
  }
  .step dl {
    display: grid;
    grid-template-columns: auto minmax(0, 1fr);
    gap: 0.375rem 0.75rem;
    align-items: baseline;
  }
  .step code {
    font-size: 1rem;
    white-space: pre-wrap;
    overflow-wrap: anywhere;
  }
  mark {
    border-radius: 0.2rem;
    background: var(--accent-wash);
    color: inherit;
    box-shadow: 0 2px var(--accent);
  }
`;
