/** An exercise: the question, and the check of an answer. A formula is answered in the editor. */

import { LitElement, type TemplateResult, css, html, nothing } from "lit";
import type { ReadRequest } from "../../engine/worker/protocol.js";
import { flipStyles, numberOf, renderFlips } from "../answer/flips.js";
import { renderValues } from "../answer/values.js";
import { renderCircuit } from "../graph/circuit.js";
import { graphStyles } from "../graph/graph.js";
import { renderPictures } from "../pictures/pictures.js";
import { Action } from "../shared/action.js";
import { basics } from "../shared/styles.js";
import { lessonStyles } from "../shared/view-parts.js";
import { ViewTask } from "../shared/view-task.js";
import type { ViewContext } from "../shared/view.js";
import { EXERCISES, type Kind, kindOf } from "./kinds.js";
import { type Marking, markDenial, markFormula, markModel, markValues } from "./marking.js";
import "./resolution.js";
import { announce, renderFault, renderMark, verdictStyles } from "./verdict.js";

class Exercise extends LitElement {
  static override properties = { context: { attribute: false } };
  declare context: ViewContext;

  readonly #target = new ViewTask(this, (request: ReadRequest) => this.#read(request));
  readonly #marking = new Action<Marking>(this);
  #marked: unknown[] = [];

  static override styles = [
    ...[basics, lessonStyles, graphStyles, flipStyles, verdictStyles],
    css`
      :host {
        gap: 1rem;
        padding: 1.25rem;
        font-size: 1rem;
        overflow: auto;
      }
      pre {
        margin: 0;
        padding: 0.75rem 1rem;
        border-radius: 0.5rem;
        background: var(--sunken);
        font: 1.125rem / 1.6 var(--mono);
        white-space: pre-wrap;
      }
      p,
      pre {
        overflow-wrap: anywhere;
      }
      satlab-resolution {
        padding: 0;
        font-size: 1rem;
      }
    `,
  ];

  /** Comments are left out, as they may give the answer away. */
  async #read(request: ReadRequest): Promise<{ shown: string; variables: string[] }> {
    const { engine, settings } = this.context;
    if (kindOf(settings.exercise)?.isModel) {
      await engine.ask("read", { ...request, format: "model" });
      return { shown: (await engine.ask("declarations", request)).trim(), variables: [] };
    }
    const { text } = await engine.ask("convert", {
      ...request,
      to: "formula",
      notation: "unicode",
    });
    const needsValues = kindOf(settings.exercise)?.goal !== undefined;
    const table = needsValues
      ? await engine.ask("table", { ...request, pageSize: 0, page: 0, row: 0, isCompressed: false })
      : undefined;
    return {
      shown: text.trim(),
      variables: table?.variables ?? (await engine.ask("read", { text })).names,
    };
  }

  override willUpdate(): void {
    const { settings, summary } = this.context;
    if (settings.exercise === "resolution") return;
    this.#target.run({ text: settings.target ?? "", fileName: settings.exercise });
    // A verdict is about one answer.
    const marked = [summary, settings.row, settings.target, settings.exercise];
    if (marked.some((value, index) => value !== this.#marked[index])) this.#marking.clear();
    this.#marked = marked;
  }

  #mark(mark: (target: string, signal: AbortSignal) => Promise<Marking>): void {
    void this.#marking.start(async (signal) => {
      const marking = await mark(this.context.settings.target ?? "", signal);
      if (!signal.aborted) announce(this, marking);
      return marking;
    });
  }

  override render(): TemplateResult {
    const { settings } = this.context;
    const [kind, { state, last }] = [kindOf(settings.exercise), this.#target];
    const question = html`<h2 class="caption">Exercise</h2>
      <p>${settings.prompt ?? kind?.question}</p>`;
    if (settings.exercise === "resolution")
      return html`${question}<satlab-resolution .context=${this.context}></satlab-resolution>`;
    const fault = !kind
      ? `its kind must be one of ${Object.keys(EXERCISES).join(", ")}`
      : state.phase === "failed"
        ? `in its target, ${state.error.message}`
        : undefined;
    if (fault) return renderFault(fault);
    if (!kind || !last) return html`<p>Loading…</p>`;
    // Words in place of the target make it an exercise in translating.
    const isHidden = settings.exercise === "equivalent" && settings.prompt;
    return html`
      ${question}
      ${isHidden ? html`<p class="muted">The variables are <code>${last.variables.join(", ")}</code>.</p>` : html`<pre>${last.shown}</pre>`}
      ${kind.goal === undefined ? this.#askFormula(kind) : this.#askValues(kind, last.variables)}
      <div role="status" aria-label="Answer">${this.#renderVerdict()}</div>
      ${this.#renderEvidence()}
    `;
  }

  #askFormula({ form, isModel }: Kind): TemplateResult {
    const { engine, text } = this.context;
    const check = (): void =>
      this.#mark(async (target, signal) =>
        isModel
          ? markModel(engine, target, await text(), signal)
          : markFormula(engine, target, await text(), form, signal),
      );
    return html`<div class="row">
      <button class="primary" @click=${check}>Check</button
      ><span class="muted">Write your answer in the editor.</span>
    </div>`;
  }

  #askValues(kind: Kind, variables: string[]): TemplateResult {
    const { engine, settings, change } = this.context;
    const values = variables.map(
      (_, column) =>
        Math.floor(Number(settings.row ?? 0) / 2 ** (variables.length - 1 - column)) % 2 === 1,
    );
    return html`
      <div class="row flips" role="group" aria-label="Your values">
        ${renderFlips(variables, values, (values) => change({ row: String(numberOf(values)) }))}
      </div>
      <div class="row">
        <button
          class=${kind.isArgument ? "" : "primary"}
          @click=${() => this.#mark((target, signal) => markValues(engine, target, numberOf(values), kind, signal))}
        >
          ${kind.isArgument ? "Invalid: check my counterexample" : "Check"}
        </button>
        <button
          @click=${() => this.#mark((target, signal) => markDenial(engine, target, kind, signal))}
        >
          ${kind.isArgument ? "It is valid" : "There are none"}
        </button>
      </div>
    `;
  }

  #renderVerdict(): TemplateResult | typeof nothing {
    const { isBusy, value, problem } = this.#marking;
    if (isBusy) return html`<p class="muted">Checking…</p>`;
    if (problem ?? value?.correct === undefined)
      return (problem ?? value)
        ? html`<p class="verdict">${problem ?? value?.message}</p>`
        : nothing;
    return renderMark(value.correct, value.message);
  }

  #renderEvidence(): TemplateResult | typeof nothing {
    const { counterexample, drawing, circuit } =
      (this.#marking.isBusy ? undefined : this.#marking.value) ?? {};
    if (drawing) return renderPictures(drawing);
    if (counterexample) return renderValues(counterexample, "Counterexample");
    return circuit
      ? renderCircuit(circuit, true, "The value of each subformula under your values")
      : nothing;
  }
}

customElements.define("satlab-exercise", Exercise);
