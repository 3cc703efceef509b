/** The Answer view: what the verdict means, the model, and what the run cost. */

import { LitElement, type TemplateResult, css, html, nothing } from "lit";
import { keyed } from "lit/directives/keyed.js";
import { live } from "lit/directives/live.js";
import { until } from "lit/directives/until.js";
import type { PackedResult, PartialAnswer } from "../../engine/api/collector.js";
import { EITHER } from "../../engine/common/assignments.js";
import { CATALOG, type Status } from "../../engine/common/core.js";
import { once } from "../../engine/common/once.js";
import { sectionStyles } from "../shared/sections.js";
import { basics } from "../shared/styles.js";
import { type ViewContext, answerOf } from "../shared/view.js";
import { duration, number } from "../shared/words.js";
import "./model-table.js";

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

const FOLLOWING: Partial<Record<Status, string>> = {
  valid:
    "A conclusion follows when no choice of true and false makes every premise true and the conclusion false. The search has ruled out every such choice.",
  invalid:
    "A conclusion follows only if it is true whenever all the premises are. With this choice of true and false the premises hold and the conclusion does not.",
};

const IN_A_MODEL: Partial<Record<Status, string>> = {
  unsat: "Whatever values the unknowns take from their domains, at least one constraint is false.",
  valid: "Whatever values the unknowns take from their domains, every constraint is true.",
  invalid: "These values are from the unknowns’ domains, and make some constraint false.",
  optimal:
    "This solution keeps every hard constraint. Its cost is the weight of the soft constraints that it breaks, and none costs less.",
};

const WAITING: Record<string, string> = {
  blank: "Write one constraint a line, such as “rain -> wet”, or drop a file on the page.",
  loading: "The solver runs in your browser, so it has to be downloaded once.",
  working: "The search runs in the background, and the counters below are live.",
  failed: "The answer will appear here as soon as the problem above is solved.",
};

const loadDetails = once(() => import("./details.js"));
const loadRefutation = once(() => import("./refutation.js"));

function loading(load: () => Promise<unknown> = loadDetails): unknown {
  const failure = load().then(
    () => nothing,
    () =>
      html`<p role="alert">
        The rest of this view could not be downloaded. Reload the page to try again; your text is
        kept.
      </p>`,
  );
  return until(failure);
}

class AnswerView extends LitElement {
  static override properties = { context: { attribute: false } };
  declare context: ViewContext;

  /** What the search for a conflict has found, for a model's pictures to mark. */
  #conflict: { result: PackedResult | undefined; unknowns: number[][] | undefined } | undefined;

  static override styles = [
    basics,
    sectionStyles,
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
      .argument {
        display: grid;
        gap: 0.5rem;
        justify-items: start;
        max-width: 44rem;
        padding-left: 0.875rem;
        border-left: 3px solid var(--accent);
      }
      .count {
        max-height: 12rem;
        overflow: auto;
        overflow-wrap: anywhere;
      }
      .footer {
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
      input[type="number"] {
        width: 8.5rem;
      }
    `,
  ];

  override render(): TemplateResult {
    const { run, summary } = this.context;
    const result = run.phase === "ended" ? run.result : undefined;
    const stats = run.phase === "working" ? run.progress?.stats : result?.stats;
    const partial = answerOf(run);
    const conflict =
      result && this.#conflict?.result === result ? this.#conflict.unknowns : undefined;
    const isDrawn = summary?.model && run.phase !== "failed" && result?.status !== "valid";
    // A model's pictures stand in for its Boolean variables.
    const plain = summary?.model ? undefined : partial;
    return html`
      ${this.#argument(result)}
      ${isDrawn ? html`${loading()}<satlab-solutions .context=${this.context} .model=${summary.model} .conflict=${conflict}></satlab-solutions>` : nothing}
      <p class="meaning">
        ${result ? (summary?.model ? meaningForModel(result) : meaningOf(result)) : WAITING[run.phase === "working" && run.loaded !== undefined ? "loading" : run.phase]}
      </p>
      ${result?.weightedCount ? html`${loading()}${keyed(result, html`<satlab-chances .result=${result}></satlab-chances>`)}` : nothing}
      ${result?.count && result.count.length > 15 && !result.weightedCount ? html`<code class="count" tabindex="0" aria-label="Exact count">${result.count}</code>` : nothing}
      ${this.#details(result, plain)}
      ${plain?.model ? html`<satlab-model .model=${plain.model} .heading=${titleOf(result)}></satlab-model>` : nothing}
      ${plain?.backbone?.values.length ? html`<satlab-model .model=${plain.backbone} heading="Backbone"></satlab-model>` : nothing}
      ${result?.winner ? html`<p>The <b>${result.winner}</b> search won the race.</p>` : nothing}
      ${this.#tools()}
      <div class="footer">
        ${stats ? html`<dl>${Object.entries(stats).map(renderFigure)}</dl>` : nothing}
        <div class="row">${this.#method(result?.method)} ${this.#seed()}</div>
      </div>
    `;
  }

  /** The setting shows where it makes a difference, and for as long as it is on. */
  #argument(result: PackedResult | undefined): TemplateResult | typeof nothing {
    const { settings, change } = this.context;
    const isOff = settings.learning === "only";
    if (!result?.certificate && !isOff) return nothing;
    const onChange = (event: Event): void =>
      change({ learning: (event.target as HTMLInputElement).checked ? "only" : undefined });
    return html`<div class="argument">
      <p>
        ${result?.certificate ? `${result.certificate.sentence} A checker has verified this argument.` : "Parity and counting arguments are off, so pigeons and long sums take exponential time."}
      </p>
      <label>
        <input type="checkbox" .checked=${live(isOff)} @change=${onChange} /> Clause learning only
      </label>
    </div>`;
  }

  #details(
    result: PackedResult | undefined,
    partial: PartialAnswer | undefined,
  ): TemplateResult | typeof nothing {
    const { context } = this;
    const isBlamed =
      result?.status === "unsat" ||
      (result?.isArgument && result.status === "valid") ||
      result?.broken?.length;
    const isProvable = result?.status === "unsat" || result?.status === "valid";
    const models = partial?.models?.values.length ? partial.models : undefined;
    if (!isBlamed && !isProvable && !models) return nothing;
    const onConflict = ({ detail }: CustomEvent<number[][] | undefined>): void => {
      this.#conflict = { result, unknowns: detail ?? undefined };
      this.requestUpdate();
    };
    const evidence = html`
      ${result?.broken ? html`<satlab-assembly .context=${context} .result=${result}></satlab-assembly>` : nothing}
      ${isBlamed ? html`<satlab-culprits .context=${context} .result=${result} @conflict=${onConflict}></satlab-culprits>` : nothing}
      ${isProvable ? html`${loading(loadRefutation)}<satlab-refutation .context=${context} .result=${result}></satlab-refutation>` : nothing}
      ${isProvable ? html`<satlab-proof .context=${context} .result=${result}></satlab-proof>` : nothing}
    `;
    return html`
      ${loading()} ${keyed(result, evidence)}
      ${models ? html`<satlab-models .context=${context} .models=${models}></satlab-models>` : nothing}
    `;
  }

  /** A closed section has no element, so its code is fetched only once it opens. */
  #tools(): TemplateResult {
    const { context } = this;
    const { settings, change } = context;
    const section = (
      title: string,
      key: "table" | "against",
      opened: string,
      content: TemplateResult,
    ): TemplateResult => {
      const isOpen = settings[key] !== undefined;
      const onToggle = (event: Event): void => {
        const { open } = event.target as HTMLDetailsElement;
        if (open !== isOpen) change({ [key]: open ? opened : undefined });
      };
      return html`<details .open=${isOpen} @toggle=${onToggle}>
        <summary>${title}</summary>
        ${isOpen ? html`${loading()}${content}` : nothing}
      </details>`;
    };
    return html`<div>
      ${section("Truth table", "table", "full", html`<satlab-truth .context=${context}></satlab-truth>`)}
      ${section("Compare with another formula", "against", "", html`<satlab-compare .context=${context}></satlab-compare>`)}
    </div>`;
  }

  #method(name: string | undefined): TemplateResult | typeof nothing {
    const method = CATALOG.methods.find((row) => row.name === name);
    return method
      ? html`<p class="method">
          <b>${method.title}.</b> <span class="muted">${method.summary}</span>
        </p>`
      : nothing;
  }

  #seed(): TemplateResult {
    const { settings, change, engine } = this.context;
    // It fails only if the module does, which the verdict already says.
    const draw = (): Promise<void> =>
      engine.ask("freshSeed", undefined).then(
        (seed) => change({ seed: String(seed) }),
        () => undefined,
      );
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
      <button @click=${draw}>Random seed</button>
    `;
  }
}

function titleOf(result: PackedResult | undefined): string {
  if (!result || result.status === "unknown") return "Best so far";
  if (result.task === "qbf") return "Winning move";
  return result.status === "invalid" ? "Counterexample" : "Model";
}

function meaningForModel({ status, objective, backbone, count, isArgument }: PackedResult): string {
  if (objective && status === "optimal")
    return "This solution keeps every constraint, and no other has a better objective. Next finds the best of the rest.";
  if (backbone)
    return "These values are the same in every solution. The others depend on the solution.";
  if (status === "sat")
    return `A solution gives each unknown a value so that every constraint holds.${count ? " Every solution has been counted." : ""} In a picture, those that a constraint fixes outright are bold.`;
  return (
    (isArgument ? FOLLOWING[status] : undefined)?.replace(/true and false/g, "values") ??
    IN_A_MODEL[status] ??
    MEANINGS[status]
  );
}

function meaningOf(result: PackedResult): string {
  const { task, status, model, models, backbone, isArgument, moveChecked, tally } = result;
  if (isArgument) return FOLLOWING[status] ?? MEANINGS[status];
  if (task === "qbf" && model)
    return `${MEANINGS[status]} “${status === "true" ? "Exists" : "Forall"}” moves first, and wins with the values below. ${moveChecked ? "The move is checked: the rest was solved again with it fixed." : "The move is not checked, as solving the rest again took too long."}`;
  if (tally?.rounded && status === "sat")
    return `${COUNTING} ${tally.isProbability ? "Each variable is true with its own chance, whatever the others are, and the chances of the models add up." : "Each weighs the product of the weights of its literals."}`;
  if (backbone)
    return `${COUNTING} The backbone is what all models agree on${backbone.values.length > 0 ? "." : ": here, nothing."}`;
  if (status !== "sat" || model) return MEANINGS[status];
  const rows = models?.values.includes(EITHER)
    ? "In each row, 1 is true, 0 is false, and a dash may be either."
    : "Each row is one, with 1 for true.";
  return `${COUNTING} ${models ? rows : "Every such choice has been counted."}`;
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
