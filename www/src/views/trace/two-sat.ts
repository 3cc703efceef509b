/** The implication graph of a 2-CNF, with its strongly connected components. */

import { LitElement, type TemplateResult, css, html } from "lit";
import type { ImplicationGraph } from "../../engine/common/core.js";
import type { ReadRequest } from "../../engine/worker/protocol.js";
import { type Edge, type Vertex, graphStyles, renderGraph } from "../graph/graph.js";
import { speller } from "../shared/literals.js";
import { basics } from "../shared/styles.js";
import { lessonStyles, renderProblem, viewStyles } from "../shared/view-parts.js";
import { ViewTask } from "../shared/view-task.js";
import type { ViewContext } from "../shared/view.js";

class TwoSat extends LitElement {
  static override properties = { context: { attribute: false }, offer: { attribute: false } };
  declare context: ViewContext;
  declare offer: { title: string; run: () => void };

  readonly #task = new ViewTask(this, (request: ReadRequest, { signal }) =>
    this.context.engine.ask("implications", request, { signal }),
  );

  static override styles = [
    basics,
    viewStyles,
    lessonStyles,
    graphStyles,
    css`
      :host {
        padding: 0;
      }
      ol {
        margin: 0;
        columns: 12rem;
      }
    `,
  ];

  override willUpdate(): void {
    this.#task.follow(this.context, (formula) => formula);
  }

  override render(): TemplateResult {
    const { state, last } = this.#task;
    if (state.phase === "failed") return renderProblem(state.error, this.offer);
    return last ? this.#renderGraph(last) : html`<p>Drawing…</p>`;
  }

  #renderGraph({ literals, model }: ImplicationGraph): TemplateResult {
    const spell = speller(this.context.summary);
    const components = new Map(literals.map(({ literal, component }) => [literal, component]));
    const count = new Set(components.values()).size;
    // The core numbers them backwards.
    const numberOf = (literal: number): number => count - (components.get(literal) ?? 0);
    const isClashing = (literal: number): boolean => numberOf(literal) === numberOf(-literal);
    const clash = literals.find(({ literal }) => isClashing(literal))?.literal;
    const vertices = literals.map(({ literal }): Vertex => ({
      id: `v${literal}`,
      label: spell(literal),
      tag: String(numberOf(literal)),
      look: isClashing(literal)
        ? "no"
        : !model
          ? ""
          : model[Math.abs(literal) - 1] === literal > 0
            ? "yes"
            : "faint",
    }));
    const edges = literals.flatMap(({ literal, implies }) =>
      [...new Set(implies)].map((other): Edge => ({
        from: `v${literal}`,
        to: `v${other}`,
        look: isClashing(literal) && numberOf(literal) === numberOf(other) ? "marked" : "",
      })),
    );
    const members = (number: number): string =>
      literals
        .filter(({ literal }) => numberOf(literal) === number)
        .map(({ literal }) => spell(literal))
        .join(", ");
    const verdict = model
      ? "No variable shares a component with its negation. Taking the later of its two literals, drawn solid, gives a model."
      : clash === undefined
        ? "One clause is empty, so there is no model."
        : `${spell(clash)} and ${spell(-clash)} lie on one cycle, drawn thick. Each implies the other, so there is no model.`;
    return html`
      <p><b>${model ? "Satisfiable." : "Unsatisfiable."}</b> ${verdict}</p>
      ${renderGraph({ description: "The implication graph. Its components are listed below.", direction: "LR", hasArrows: true, vertices, edges })}
      <h2 class="caption">Components: no arrow leads to an earlier one</h2>
      <ol aria-label="Components">
        ${Array.from({ length: count }, (_, index) => html`<li><code>${members(index + 1)}</code></li>`)}
      </ol>
    `;
  }
}

customElements.define("satlab-two-sat", TwoSat);
