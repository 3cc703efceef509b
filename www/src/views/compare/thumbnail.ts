/** A small picture from a method's own view. Where there is none, the method's summary stands in. */

import { LitElement, type PropertyValues, type TemplateResult, css, html } from "lit";
import type { PackedResult } from "../../engine/api/collector.js";
import type { Engine } from "../../engine/api/engine.js";
import type { Method, Summary } from "../../engine/common/core.js";
import { Scene } from "../../engine/diagram/scene.js";
import { finish } from "../../engine/diagram/strokes.js";
import { Frame } from "../../engine/diagram/window.js";
import type { TimedPicture } from "../../engine/pool/spread.js";
import type { ReadRequest } from "../../engine/worker/protocol.js";
import { nodesPicture } from "../convert/nodes.js";
import "../dna/chart.js";
import { LOOKS } from "../dna/looks.js";
import { sizeChart } from "../dna/size-chart.js";
import { type Picture, graphStyles, renderGraph } from "../graph/graph.js";
import { boardStyles, renderBoards, renderMap } from "../parallel/boards.js";
import "../parallel/tree.js";
import { Action } from "../shared/action.js";
import { speller } from "../shared/literals.js";
import { basics } from "../shared/styles.js";
import { PREFERS_DARK, lookOf, paint } from "../signals/painter.js";
import { wordsFor } from "../trace/narration.js";
import { treePicture } from "../trace/tree.js";

export interface Source {
  engine: Engine;
  request: ReadRequest;
  summary: Summary;
}

/** A picture takes a second run, which is not worth it for a larger one. */
const MOST = { collisions: 400_000, clauses: 120, variables: 24, nodes: 60, conflicts: 200 };
/** The canvas is drawn this large, and shown smaller, so that the lines are fine and have no names. */
const SIGNAL_PIXELS = [420, 240] as const;

class Thumbnail extends LitElement {
  static override properties = {
    source: { attribute: false },
    method: { attribute: false },
    result: { attribute: false },
    picture: { attribute: false },
  };
  declare source: Source;
  declare method: Method;
  declare result: PackedResult | undefined;
  declare picture: TimedPicture | undefined;

  readonly #drawing = new Action<unknown>(this);
  readonly #redraw = (): void => {
    const { result } = this;
    void this.#drawing.start((signal) => result && this.#draw(result, signal));
  };

  static override styles = [
    ...[basics, graphStyles, boardStyles],
    css`
      .frame {
        display: grid;
        grid-template: minmax(0, 1fr) / minmax(0, 1fr);
        height: 5.5rem;
        border-radius: 0.375rem;
        background: var(--sunken);
        overflow: hidden;
      }
      p.frame {
        height: auto;
        min-height: 5.5rem;
        padding: 0.25rem 0.375rem;
        font-size: 0.75rem;
        line-height: 1.35;
      }
      .frame :is(h2, p),
      .frame:has(.join) .boards {
        display: none;
      }
      .graph {
        overflow: hidden;
      }
      .graph svg,
      canvas {
        width: 100%;
        height: 100%;
      }
      .join,
      .map {
        height: 100%;
        padding: 0.25rem;
        justify-content: center;
        align-content: center;
      }
      .map span {
        height: 100%;
        min-height: 0.25rem;
      }
      .map {
        grid-auto-rows: minmax(0, 2rem);
        gap: 0;
      }
      .join span {
        background: var(--tint);
      }
      .boards {
        align-content: start;
        padding: 0.25rem;
        font-size: 0.625rem;
      }
    `,
  ];

  override connectedCallback(): void {
    super.connectedCallback();
    PREFERS_DARK.addEventListener("change", this.#redraw);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    PREFERS_DARK.removeEventListener("change", this.#redraw);
  }

  override willUpdate(changed: PropertyValues): void {
    if (changed.has("result")) this.#redraw();
  }

  async #draw({ method, task, stats }: PackedResult, signal: AbortSignal): Promise<unknown> {
    const { engine, request } = this.source;
    const graph = (picture: Picture): TemplateResult => renderGraph({ ...picture, leastScale: 0 });
    const look = LOOKS.find((own) => own.method === method);
    if (look && (stats.numClause ?? 0) <= MOST.clauses && (stats.numVar ?? 0) <= MOST.variables) {
      const recording = await engine.ask(
        "lab",
        { ...request, method, earlyStop: false },
        { signal },
      );
      return html`<satlab-chart
        .draw=${sizeChart([{ look, recording }], recording.steps.length, true)}
      ></satlab-chart>`;
    } else if (method === "signal" && (stats.collisions ?? 0) <= MOST.collisions) {
      const asked = { ...request, source: "formula", budget: 0, records: true } as const;
      const scene = new Scene(await engine.ask("signals", asked, { signal }));
      const picture = {
        scene,
        frame: new Frame(scene.whole, ...SIGNAL_PIXELS),
        hidden: new Set<string>(),
      };
      return finish(
        paint(picture, { ...lookOf(this), density: 1 }, document.createElement("canvas")),
      ).bitmap;
    } else if (method === "bdd" && (stats.nodes ?? 0) <= MOST.nodes) {
      const diagram = await engine.ask(
        "decisions",
        { ...request, order: "", improves: false },
        { signal },
      );
      return diagram.nodes && graph(nodesPicture(diagram, diagram.nodes));
    } else if (
      method === "cdcl" &&
      (task === "sat" || task === "valid") &&
      (stats.conflicts ?? 0) <= MOST.conflicts
    ) {
      const asked = { ...request, isPlain: false, setsPureLiterals: false, seed: 0, choices: "" };
      const { tree, events, names, clauses } = await engine.ask("trace", asked, { signal });
      return graph({
        ...treePicture(tree, events.length, wordsFor(names, clauses.length)),
        direction: "LR",
      });
    }
    return undefined;
  }

  /** A parallel search brings its picture along. */
  #ofSearch(): unknown {
    const [{ picture }, spell] = [this, speller(this.source.summary)];
    if (picture?.join) return renderBoards(picture.join, spell);
    if (picture?.nodes.length)
      return html`<satlab-tree brief .nodes=${picture.nodes} .spell=${spell}></satlab-tree>`;
    return picture?.map.length ? renderMap(picture) : undefined;
  }

  override render(): TemplateResult {
    const isDrawn = this.result && !this.#drawing.isBusy && !this.#drawing.problem;
    const content = this.#ofSearch() ?? (isDrawn ? this.#drawing.value : undefined);
    if (content === undefined) return html`<p class="frame muted">${this.method.summary}</p>`;
    return html`<div role="img" aria-label=${this.method.summary} title=${this.method.summary}>
      <div class="frame" inert>${content}</div>
    </div>`;
  }
}

customElements.define("satlab-thumbnail", Thumbnail);
