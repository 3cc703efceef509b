/** The Answer view: what the verdict means, the model, and what the run cost. */

import { LitElement, type TemplateResult, css, html, nothing } from "lit";
import type { Outcome } from "../../engine/engine.js";
import type { Status } from "../../engine/types.js";
import { basics } from "../styles.js";
import type { ViewContext } from "../view.js";
import { duration, number } from "../words.js";
import "./model-table.js";
import "./models-table.js";

const COUNTING =
  "A model is a choice of true and false for the variables that makes the formula true.";

const MEANINGS: Record<Status, string> = {
  true: "The quantifiers play a game: “exists” picks its values to make the formula true, and “forall” to make it false. Here “exists” can always win.",
  false:
    "The quantifiers play a game: “exists” picks its values to make the formula true, and “forall” to make it false. Here “exists” cannot force a win.",
  optimal:
    "This model keeps every hard constraint. Its cost is the weight of the soft constraints that it breaks, and no model costs less.",
  sat: "A formula is satisfiable when some choice of true and false for its variables makes it true. Here is one such choice, called a model.",
  unsat:
    "Whatever values the variables take, at least one constraint is false. The constraints contradict each other, so there is no model to show.",
  valid:
    "Whatever values the variables take, the formula is true. It is a tautology: the search for a counterexample has ruled out every assignment.",
  invalid:
    "A formula is valid when every choice of true and false makes it true. This choice makes it false: it is a counterexample.",
  unknown: "The search ended early, so the question is still open.",
};

const WAITING: Record<string, string> = {
  blank: "Write one constraint a line, such as “rain -> wet”, or drop a DIMACS file on the page.",
  working: "The search runs in the background, and the counters below are live.",
  failed: "The answer will appear here as soon as the problem above is solved.",
};

class AnswerView extends LitElement {
  static override properties = { context: { attribute: false } };
  declare context: ViewContext;

  static override styles = [
    basics,
    css`
      :host {
        display: flex;
        flex: 1;
        flex-direction: column;
        gap: 1.25rem;
        padding: 1.25rem;
      }
      .meaning {
        max-width: 44rem;
        color: var(--muted);
      }
      footer {
        display: grid;
        gap: 0.75rem;
        margin-top: auto;
        padding-top: 1rem;
        border-top: 1px solid var(--line);
        font-size: 0.875rem;
      }
      dl {
        display: flex;
        flex-wrap: wrap;
        gap: 0.5rem 2rem;
      }
      dd {
        font-size: 1.125rem;
        font-variant-numeric: tabular-nums;
        font-weight: 600;
      }
      .method {
        flex: 1 1 14rem;
      }
      input {
        width: 6rem;
      }
    `,
  ];

  override render(): TemplateResult {
    const { run } = this.context;
    const outcome = run.phase === "ended" ? run.outcome : undefined;
    const stats = run.phase === "working" ? run.progress?.stats : outcome?.stats;
    const title = outcome?.status === "invalid" ? "Counterexample" : "Model";
    return html`
      <p class="meaning">${outcome ? meaningOf(outcome) : WAITING[run.phase]}</p>
      ${outcome?.model ? html`<satlab-model .model=${outcome.model} .heading=${title}></satlab-model>` : nothing}
      ${outcome?.models?.values.length ? html`<satlab-models .models=${outcome.models}></satlab-models>` : nothing}
      ${outcome?.backbone?.values.length ? html`<satlab-model .model=${outcome.backbone} heading="Backbone"></satlab-model>` : nothing}
      ${outcome?.winner ? html`<p>The <b>${outcome.winner}</b> search won the race.</p>` : nothing}
      <footer>
        ${stats ? html`<dl>${Object.entries(stats).map(renderFigure)}</dl>` : nothing}
        <div class="row">${this.#method(outcome?.method)} ${this.#seed()}</div>
      </footer>
    `;
  }

  #method(name: string | undefined): TemplateResult | typeof nothing {
    const method = this.context.catalog?.methods.find((row) => row.name === name);
    return method
      ? html`<p class="method">
          <b>${method.title}.</b> <span class="muted">${method.summary}</span>
        </p>`
      : nothing;
  }

  #seed(): TemplateResult {
    const { settings, change } = this.context;
    const onChange = (event: Event): void =>
      change({ seed: (event.target as HTMLInputElement).value || undefined });
    return html`
      <label
        class="push"
        title="Another seed makes other first guesses, and may find another model."
      >
        <span class="caption">Seed</span>
        <input type="number" min="0" step="1" .value=${settings.seed ?? "0"} @change=${onChange} />
      </label>
    `;
  }
}

function meaningOf({ status, model, models, backbone }: Outcome): string {
  if (backbone)
    return `${COUNTING} The backbone is what all models agree on${backbone.values.length > 0 ? "." : ": here, nothing."}`;
  if (status !== "sat" || model) return MEANINGS[status];
  return `${COUNTING} ${models ? "Each row is one, with 1 for true." : "Every such choice has been counted."}`;
}

function renderFigure([name, value]: [string, number]): TemplateResult {
  return html`
    <div>
      <dt class="caption">${name === "seconds" ? "time" : name.replace(/[A-Z]/g, " $&")}</dt>
      <dd>${name === "seconds" ? duration(value) : number(value)}</dd>
    </div>
  `;
}

customElements.define("satlab-answer", AnswerView);
