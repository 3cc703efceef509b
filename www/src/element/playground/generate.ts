/** The Generate menu. */

import { type TemplateResult, css, html } from "lit";
import type { KsatRequest } from "../../engine/protocol.js";
import { numbersIn, renderNumber } from "../../views/number-fields.js";

export function renderGenerate(generate: (request: KsatRequest) => void): TemplateResult {
  const onSubmit = (event: SubmitEvent): void => {
    event.preventDefault();
    const form = event.target as HTMLFormElement;
    form.hidePopover();
    generate(numbersIn(form, ["k", "variables", "clauses", "seed"]));
  };
  return html`
    <form id="generate" class="panel" popover aria-label="Random k-SAT" @submit=${onSubmit}>
      <p>
        <b>Random k-SAT.</b>
        <span class="muted">For k = 3, about 4.3 clauses a variable is hardest.</span>
      </p>
      ${renderNumber("Literals a clause, k", "k", 3, { min: 1 })}
      ${renderNumber("Variables", "variables", 20, { min: 1 })}
      ${renderNumber("Clauses", "clauses", 91, { min: 0 })}
      ${renderNumber("Random seed", "seed", 1, { min: 0 })}
      <button class="primary">Make it</button>
    </form>
  `;
}

export const generateStyles = css`
  #generate {
    inset: 3.5rem auto auto clamp(0.75rem, 100vw - 21rem, 15.5rem);
    width: 20rem;
    font-size: 0.9375rem;
  }
  #generate:popover-open {
    display: grid;
    gap: 0.5rem;
  }
  #generate label {
    justify-content: space-between;
  }
  #generate input {
    width: 7rem;
  }
`;
