/** The Generate menu. */

import { type TemplateResult, css, html } from "lit";
import type { Engine } from "../../engine/engine.js";
import { numbersIn, renderNumber } from "../../views/number-fields.js";
import type { Example } from "./examples.js";

/** With no settings of its own, what it makes keeps the task, the method and the view. */
export type Recipe = (engine: Engine) => Promise<Omit<Example, "hint">>;

const CODE = "x = y * z\nw = x + y\nv = w * (z - x)";

export function renderGenerate(generate: (recipe: Recipe) => void): TemplateResult {
  const submit =
    (recipeOf: (form: HTMLFormElement) => Recipe) =>
    (event: SubmitEvent): void => {
      event.preventDefault();
      const form = event.target as HTMLFormElement;
      form.parentElement?.hidePopover();
      generate(recipeOf(form));
    };
  return html`
    <div id="generate" class="panel" popover>
      <form aria-label="Random k-SAT" @submit=${submit(ksat)}>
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
      <form aria-label="Register allocation" @submit=${submit(registers)}>
        <p>
          <b>Register allocation.</b>
          <span class="muted">Compiles code with the fewest loads and stores.</span>
        </p>
        <textarea
          name="code"
          aria-label="Code"
          rows="4"
          spellcheck="false"
          required
          .value=${CODE}
        ></textarea>
        ${renderNumber("Registers", "registers", 2, { min: 1 })}
        <button class="primary">Compile</button>
      </form>
    </div>
  `;
}

function ksat(form: HTMLFormElement): Recipe {
  const request = numbersIn(form, ["k", "variables", "clauses", "seed"]);
  return async (engine) => ({ title: "Random k-SAT", text: await engine.ksat(request) });
}

function registers(form: HTMLFormElement): Recipe {
  const request = {
    code: new FormData(form).get("code") as string,
    ...numbersIn(form, ["registers"]),
  };
  return async (engine) => ({
    title: "Register allocation",
    text: await engine.registerFormula(request),
    settings: {},
  });
}

export const generateStyles = css`
  #generate {
    inset: 3.5rem auto auto clamp(0.75rem, 100vw - 21rem, 15.5rem);
    width: 20rem;
    font-size: 0.9375rem;
  }
  #generate form + form {
    margin-top: 1rem;
    padding-top: 1rem;
    border-top: 1px solid var(--line);
  }
  #generate textarea {
    padding: 0.5rem 0.75rem;
    border: 1px solid var(--line);
    border-radius: 0.5rem;
    background: var(--card);
    color: inherit;
    font: 0.9375rem var(--mono);
    resize: vertical;
  }
  #generate form {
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
