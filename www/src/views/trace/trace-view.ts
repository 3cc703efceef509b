/** The Trace view: how a solver gets to its answer. */

import { LitElement, type TemplateResult, html, nothing } from "lit";
import { keyed } from "lit/directives/keyed.js";
import { live } from "lit/directives/live.js";
import type { Choice } from "../shared/select.js";
import { basics } from "../shared/styles.js";
import { lessonStyles, renderProblem, renderSwitch, viewStyles } from "../shared/view-parts.js";
import type { ViewContext } from "../shared/view.js";
import { CONFLICT_EXAMPLE, TWO_SAT_EXAMPLE } from "./examples.js";
import "./stepper.js";
import "./two-sat.js";

const SOLVERS: Choice[] = [
  ["cdcl", "Learning"],
  ["dpll", "DPLL"],
  ["both", "Side by side"],
  ["2sat", "2-SAT"],
];

const INTRODUCTIONS: Record<string, string | undefined> = {
  cdcl: "This is satlab’s own solver. It guesses a value and follows what that forces. From each conflict it learns a clause, which keeps it from making that mistake again.",
  dpll: "DPLL guesses a value and follows what that forces. After a conflict it tries the other value of its latest guess, and remembers nothing.",
  both: "Both guess and follow what is forced. They differ after a conflict: one learns a clause and jumps back, the other just undoes its latest guess.",
  "2sat":
    "A clause a ∨ b says ¬a → b and ¬b → a. Literals that imply each other form a component, and no search is needed.",
};

class TraceView extends LitElement {
  static override properties = { context: { attribute: false } };
  declare context: ViewContext;

  static override styles = [basics, viewStyles, lessonStyles];

  override render(): TemplateResult {
    const { settings, summary, run, change } = this.context;
    const solver =
      [settings.solver, settings.method].find((name) =>
        SOLVERS.some(([known]) => known === name),
      ) ?? "cdcl";
    const isNegated = summary?.task === "valid" && solver !== "2sat";
    // The rule changes the events, so a place among them means nothing any more.
    const onPure = (event: Event): void =>
      change({
        pure: (event.target as HTMLInputElement).checked ? "1" : undefined,
        dpllat: undefined,
        dpllchoices: undefined,
      });
    const pure = html`<label
      ><input type="checkbox" .checked=${live(settings.pure === "1")} @change=${onPure} /> Pure
      literals</label
    >`;
    return html`
      <div class="row">
        ${renderSwitch(solver, SOLVERS, (solver) => change({ solver }))}
        ${solver === "dpll" || solver === "both" ? pure : nothing}
      </div>
      <p class="muted">
        ${INTRODUCTIONS[solver]}
        ${isNegated ? "For validity, the clauses say that the formula is false." : ""}
      </p>
      ${!summary && run.phase !== "working" ? renderProblem(undefined) : keyed(solver, this.#renderSolver(solver))}
    `;
  }

  #renderSolver(solver: string): TemplateResult {
    const { context } = this;
    const offer = {
      title: "Load a formula that works",
      run: () => context.open(solver === "2sat" ? TWO_SAT_EXAMPLE : CONFLICT_EXAMPLE),
    };
    const stepper = (isPlain: boolean): TemplateResult =>
      html`<satlab-stepper
        .context=${context}
        .isPlain=${isPlain}
        .offer=${offer}
      ></satlab-stepper>`;
    if (solver === "2sat")
      return html`<satlab-two-sat .context=${context} .offer=${offer}></satlab-two-sat>`;
    return solver === "both"
      ? html`<div class="pair">${stepper(false)}${stepper(true)}</div>`
      : stepper(solver === "dpll");
  }
}

customElements.define("satlab-trace", TraceView);
