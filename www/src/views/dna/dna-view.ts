/** The DNA view: the formula in test tubes, or the experiment on random formulas. */

import { LitElement, type TemplateResult, css, html, nothing } from "lit";
import { DNA_METHODS } from "../../engine/dna/methods.js";
import type { LinkSettings } from "../../engine/links/link.js";
import type { RequestOf } from "../../engine/worker/jobs.js";
import "../shared/given.js";
import { type Choice, renderSelect } from "../shared/select.js";
import { basics } from "../shared/styles.js";
import { renderProblem, renderSwitch, viewStyles } from "../shared/view-parts.js";
import { ViewTask, type Watch } from "../shared/view-task.js";
import type { ViewContext } from "../shared/view.js";
import type { Run } from "./bench.js";
import "./experiment.js";
import { LOOKS, dnaPalette } from "./looks.js";
import "./protocol.js";
import { THESIS_EXAMPLE } from "./thesis.js";

const ALGORITHMS: Choice[] = [
  ...LOOKS.map(({ method }): Choice => [method, DNA_METHODS[method] ?? method]),
  ["all", "All three"],
];

const INTRODUCTIONS = {
  tubes:
    "Each strand of DNA spells an assignment. One operation acts on a whole tube, so steps are few but strands are many.",
  experiment:
    "Random formulas turn unsatisfiable as clauses are added. This runs all three algorithms across that change.",
};

class DnaView extends LitElement {
  static override properties = { context: { attribute: false } };
  declare context: ViewContext;

  readonly #task = new ViewTask(this, (request: RequestOf<"lab">, watch) =>
    this.#record(request, watch),
  );

  static override styles = [
    basics,
    viewStyles,
    dnaPalette,
    css`
      :host {
        display: grid;
        grid-template-columns: minmax(0, 1fr);
        gap: 0.5rem;
        padding: 0.75rem 1.25rem;
        font-size: 0.875rem;
      }
      .row select {
        min-height: 2rem;
      }
    `,
  ];

  get #isExperiment(): boolean {
    return this.context.settings.lab === "experiment";
  }

  /** Follows the method, unless one has been chosen here. */
  get #algorithm(): string {
    const { algorithm, method } = this.context.settings;
    return (
      [algorithm, method].find((name) => ALGORITHMS.some(([known]) => known === name)) ??
      LOOKS[0].method
    );
  }

  #record(request: RequestOf<"lab">, watch: Watch): Promise<Run[]> {
    const looks = LOOKS.filter(
      ({ method }) => request.method === "all" || request.method === method,
    );
    const runs = looks.map(async (look) => {
      const asked = { ...request, method: look.method };
      return { look, recording: await this.context.engine.ask("lab", asked, watch) };
    });
    return Promise.all(runs);
  }

  override willUpdate(): void {
    if (this.#isExperiment) return;
    const [method, earlyStop] = [this.#algorithm, this.context.settings.early === "1"];
    this.#task.follow(this.context, (formula) => ({ ...formula, method, earlyStop }));
  }

  override render(): TemplateResult {
    const { settings, change } = this.context;
    const lab = this.#isExperiment ? "experiment" : "tubes";
    const changeRun = (changes: LinkSettings): void => change({ ...changes, operation: undefined });
    const onEarly = (event: Event): void =>
      changeRun({ early: (event.target as HTMLInputElement).checked ? "1" : undefined });
    const notations: Choice[] = [
      ["short", "Short"],
      ["dna", "DNA"],
    ];
    return html`
      <div class="row">
        ${renderSwitch(
          lab,
          [
            ["tubes", "The formula"],
            ["experiment", "Experiment"],
          ],
          (lab) => change({ lab }),
        )}
        ${this.#isExperiment ? nothing : renderSelect("Algorithm", this.#algorithm, ALGORITHMS, (algorithm) => changeRun({ algorithm }))}
        ${this.#isExperiment ? nothing : renderSelect("Strands", settings.notation ?? "short", notations, (notation) => change({ notation }))}
        <label title="End a run as soon as its tube is empty"
          ><input type="checkbox" .checked=${settings.early === "1"} @change=${onEarly} /> Stop
          early</label
        >
      </div>
      <p class="muted">${INTRODUCTIONS[lab]}</p>
      ${this.#isExperiment ? html`<satlab-experiment .context=${this.context}></satlab-experiment>` : this.#renderTubes()}
    `;
  }

  #renderTubes(): TemplateResult {
    const { summary, run, settings, change, open } = this.context;
    const { state, last } = this.#task;
    const offer = { title: "Load the thesis's example", run: () => open(THESIS_EXAMPLE) };
    if (!summary && run.phase !== "working") return renderProblem(undefined, offer);
    if (state.phase === "failed") return renderProblem(state.error, offer);
    if (!last) return html`<p class="muted">Filling the tubes…</p>`;
    const isStale = state.phase !== "done" || !summary;
    return html`<satlab-protocol
        class=${isStale ? "stale" : ""}
        ?inert=${isStale}
        .runs=${last}
        .settings=${settings}
        .change=${change}
      ></satlab-protocol
      ><satlab-given .context=${this.context}></satlab-given>`;
  }
}

customElements.define("satlab-dna", DnaView);
