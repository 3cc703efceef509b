/** The decomposition as it fills in: a band for each level, and the reduced formula of a node. */

import { LitElement, type TemplateResult, css, html, nothing } from "lit";
import type { NodePicture } from "../../engine/common/core.js";
import { basics } from "../shared/styles.js";
import { counted, grouped, number } from "../shared/words.js";

const LEVELS = 5;

type State = "open" | "none" | "some";
const MARKS: Record<State, string> = { open: "", none: "✕ ", some: "✓ " };

const stateOf = (node: NodePicture): State =>
  node.has_model ? "some" : node.is_settled ? "none" : "open";

class Tree extends LitElement {
  static override properties = {
    nodes: { attribute: false },
    spell: { attribute: false },
    brief: { type: Boolean },
    picked: { state: true },
  };
  declare nodes: NodePicture[];
  declare spell: (literal: number) => string;
  /** Only the bands. */
  declare brief: boolean;
  /** The path of the node whose formula is shown. */
  declare private picked: number[] | undefined;

  #byPath = new Map<string, NodePicture>();

  static override styles = [
    basics,
    css`
      :host {
        display: grid;
        grid-template-columns: minmax(0, 1fr);
        gap: 0.5rem;
      }
      .node {
        flex: 1 1 0;
        min-width: 0;
      }
      .children {
        display: flex;
      }
      .node > button,
      .waiting {
        display: block;
        width: 100%;
        height: 1.75rem;
        min-height: 0;
        padding: 0;
        border: none;
        border-radius: 0;
        box-shadow: inset -1px -2px var(--card);
        background: var(--accent-wash);
        font: 0.75rem var(--mono);
        overflow: hidden;
        outline-offset: -2px;
      }
      .waiting {
        background: var(--page);
      }
      .settled .waiting {
        visibility: hidden;
      }
      .node > .none {
        background: var(--no-wash);
        color: var(--no);
      }
      .node > .some {
        background: var(--yes-wash);
        color: var(--yes);
      }
      .node > [aria-pressed="true"] {
        outline: 2px solid var(--ink);
      }
      .detail {
        display: grid;
        gap: 0.25rem;
        padding: 0.625rem 0.75rem;
        border-radius: 0.5rem;
        background: var(--sunken);
        overflow-wrap: anywhere;
      }
    `,
  ];

  override willUpdate(): void {
    this.#byPath = new Map(this.nodes.map((node) => [node.path.join(), node]));
  }

  #childPaths({ path, children }: NodePicture): number[][] {
    return Array.from({ length: children }, (_, index) => [...path, index]);
  }

  override render(): TemplateResult {
    const picked = this.#byPath.get(this.picked?.join() ?? "") ?? this.#byPath.get("");
    const path = picked?.path ?? [];
    // Picking a deep node brings its surroundings to the top.
    const top = path.slice(0, Math.max(0, path.length - 1));
    const bands = html`<div class="children">${this.#renderNode(top, path, LEVELS, 1)}</div>`;
    if (this.brief) return bands;
    return html`
      <h2 class="caption">Decomposition</h2>
      ${bands} ${picked ? this.#renderDetail(picked) : nothing}
    `;
  }

  #renderNode(path: number[], picked: number[], levels: number, share: number): TemplateResult {
    const node = this.#byPath.get(path.join());
    if (!node) return html`<div class="node"><span class="waiting"></span></div>`;
    const state = stateOf(node);
    const choice = node.choice.map(this.spell).join(" ") || "the formula";
    const result = { open: "", none: ": no model", some: ": has a model" }[state];
    const hasRoom = levels > 1 && share / node.children >= 1 / 80;
    return html`
      <div class="node">
        <button
          class=${state}
          title=${choice + result}
          aria-label=${choice + result}
          aria-pressed=${path.join() === picked.join()}
          @click=${() => (this.picked = path)}
        >
          ${MARKS[state]}${share >= 1 / 8 ? choice : ""}
        </button>
        <div class="children ${node.is_settled ? "settled" : ""}">
          ${hasRoom ? this.#childPaths(node).map((child) => this.#renderNode(child, picked, levels - 1, share / node.children)) : nothing}
        </div>
      </div>
    `;
  }

  #renderDetail(node: NodePicture): TemplateResult {
    const { path, variables, clauses, sample, partition, children, models, worker } = node;
    const cube = path.flatMap(
      (_, depth) => this.#byPath.get(path.slice(0, depth + 1).join())?.choice ?? [],
    );
    const formula =
      sample.map((clause) => `(${clause.map(this.spell).join(" ∨ ") || "false"})`).join(" ∧ ") ||
      "true";
    const fate =
      models === undefined
        ? `splits it into ${counted(children, "case")}`
        : `finds ${models === "0" ? "no model" : `models: ${grouped(models)}`}`;
    return html`
      <div class="detail" role="group" aria-label="Picked case">
        <p>
          <b>${cube.length > 0 ? `With ${cube.map(this.spell).join(", ")}` : "At the start"}</b>,
          ${counted(clauses, "clause")} over ${counted(variables, "variable")}
          ${clauses === 1 ? "is" : "are"} left. Worker ${worker + 1} ${fate}.
          ${partition ? html`<span class="muted">Clauses in C1, C2, C3: ${partition.map(number).join(", ")}.</span>` : nothing}
        </p>
        <code>${formula}${clauses > sample.length ? " ∧ …" : ""}</code>
        ${this.nodes.length > 300 ? html`<p class="muted">Only the top of a large tree and its first cases are kept.</p>` : nothing}
      </div>
    `;
  }
}

customElements.define("satlab-tree", Tree);
