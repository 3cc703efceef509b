/** One solution of a model, or one conflict: its figures, and the unknowns that those leave out. */

import { LitElement, type TemplateResult, css, html, nothing } from "lit";
import { live } from "lit/directives/live.js";
import type { Figure, ModelSummary, Solutions } from "../../engine/common/core.js";
import { figureLines } from "../../engine/common/figure-text.js";
import { type Row, label } from "../../engine/common/values.js";
import { rangeOf, renderPager } from "../shared/pager.js";
import { basics } from "../shared/styles.js";
import { downloadPicture } from "./export.js";
import { renderGraph } from "./graph.js";
import { renderGrid } from "./grid.js";
import { type Scene, pictureStyles } from "./looks.js";

export interface Drawing {
  model: ModelSummary;
  /** Without them, the figures have only what is given. */
  solutions?: Solutions | undefined;
  /** Which of those. */
  row?: number;
  conflict?: number[][] | undefined;
}

const PAGE_SIZE = 60;
/** More would crowd the pictures. */
const FEW = 12;

class Pictures extends LitElement {
  static override properties = { drawing: { attribute: false } };
  declare drawing: Drawing;

  /** For each figure, the frame that it shows. */
  readonly #frames: number[] = [];
  #page = 0;
  #showsText = false;

  static override styles = [
    basics,
    pictureStyles,
    css`
      :host {
        display: flex;
        flex-wrap: wrap;
        gap: 0.75rem 2rem;
        font-size: 0.875rem;
      }
      figure {
        display: grid;
        flex: 1 1 auto;
        grid-template-columns: minmax(0, 1fr);
        align-content: start;
        gap: 0.25rem;
        min-width: 0;
        max-width: 100%;
        margin: 0;
      }
      figcaption code {
        overflow-wrap: anywhere;
        font-weight: 600;
      }
      figcaption button {
        min-height: 1.75rem;
        color: var(--muted);
      }
      .canvas,
      pre {
        margin: 0;
        overflow-x: auto;
      }
      pre {
        padding: 0.5rem 0;
        font: 0.875rem / 1.4 var(--mono);
      }
      details,
      .rest {
        flex: 1 0 100%;
        min-width: 0;
      }
      ul {
        display: flex;
        flex-wrap: wrap;
        gap: 0.5rem;
        margin-block: 0.25rem;
        font: 1.0625rem var(--mono);
        list-style: none;
      }
      li {
        padding: 0.375rem 0.75rem;
        border: 1px solid var(--line);
        border-radius: 0.5rem;
        overflow-wrap: anywhere;
      }
      li b {
        color: var(--accent);
      }
      summary {
        color: var(--muted);
        cursor: pointer;
      }
    `,
  ];

  override render(): TemplateResult {
    const { model, solutions, row = 0, conflict = [] } = this.drawing;
    const values: Row = solutions?.rows[row] ?? [];
    if (!solutions) for (const [unknown, value] of model.givens) values[unknown] = value;
    const scene = { values, conflict, givens: new Set(model.givens.map(([unknown]) => unknown)) };
    const onToggle = (event: Event): void => {
      this.#showsText = (event.target as HTMLDetailsElement).open;
      this.requestUpdate();
    };
    const text = (): string => model.figures.flatMap((own) => figureLines(own, values)).join("\n");
    return html`
      ${model.figures.map((figure, position) => this.#figure(figure, position, scene))}
      ${solutions ? this.#rest(solutions.names, values) : nothing}
      <details ?hidden=${model.figures.length === 0} @toggle=${onToggle}>
        <summary>As text</summary>
        ${this.#showsText ? html`<pre tabindex="0">${text()}</pre>` : nothing}
      </details>
    `;
  }

  #figure(figure: Figure, position: number, scene: Scene): TemplateResult {
    const frames = figure.kind === "grid" ? figure.frames : [];
    const frame = Math.max(0, Math.min(this.#frames[position] ?? 0, frames.length - 1));
    const turn = (event: Event): void => {
      this.#frames[position] = (event.target as HTMLInputElement).valueAsNumber;
      this.requestUpdate();
    };
    const save = (event: Event): void => {
      const picture = (event.target as Element).closest("figure")?.querySelector("svg");
      if (picture) downloadPicture(picture, figure.name);
    };
    const slider = html`<input
      type="range"
      aria-label="Frame of ${figure.name}"
      aria-valuetext=${frames[frame] ?? ""}
      max=${frames.length - 1}
      .value=${live(String(frame))}
      @input=${turn}
    />`;
    return html`<figure>
      <figcaption class="row">
        <code
          >${figure.name.slice(0, 40)}${frames.length > 0 ? `[${frames[frame] ?? ""}]` : ""}</code
        >
        ${frames.length > 1 ? slider : nothing}
        <button class="quiet" aria-label="Download ${figure.name} as SVG" @click=${save}>
          SVG
        </button>
      </figcaption>
      <div class="canvas" tabindex="0">
        ${figure.kind === "grid" ? renderGrid(figure, scene, frame) : renderGraph(figure, this.drawing.model.places[position] ?? [], scene)}
      </div>
    </figure>`;
  }

  #rest(names: string[], values: Row): TemplateResult | typeof nothing {
    const drawn = new Set(this.drawing.model.figures.flatMap(unknownsOf));
    const rest = [...names.keys()].filter((own) => !drawn.has(own) && values[own] !== undefined);
    if (rest.length === 0) return nothing;
    const index = this.#page * PAGE_SIZE < rest.length ? this.#page : 0;
    const page = { index, size: PAGE_SIZE, total: rest.length };
    const turnTo = (index: number): void => {
      this.#page = index;
      this.requestUpdate();
    };
    const item = (own: number): TemplateResult =>
      html`<li><bdi>${names[own]}</bdi> = <b>${label(values[own] ?? "")}</b></li>`;
    const list = html`<ul aria-label="Values">
        ${rest.slice(...rangeOf(page)).map(item)}
      </ul>
      ${renderPager(page, turnTo)}`;
    return drawn.size > 0 && rest.length > FEW
      ? html`<details>
          <summary>The other unknowns</summary>
          ${list}
        </details>`
      : html`<div class="rest">${list}</div>`;
  }
}

function unknownsOf(figure: Figure): (number | undefined)[] {
  if (figure.kind === "grid") return figure.cells;
  const { nodes, edges } = figure;
  return [...nodes.map(({ unknown }) => unknown), ...edges.flatMap(({ unknowns }) => unknowns)];
}

customElements.define("satlab-pictures", Pictures);

export function renderPictures(drawing: Drawing): TemplateResult {
  return html`<satlab-pictures .drawing=${drawing}></satlab-pictures>`;
}
