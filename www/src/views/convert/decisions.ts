/** The formula's decision diagram, in an order that the user can change. */

import { LitElement, type TemplateResult, css, html, nothing } from "lit";
import { live } from "lit/directives/live.js";
import { repeat } from "lit/directives/repeat.js";
import type { DiagramPicture } from "../../engine/common/core.js";
import type { RequestOf } from "../../engine/worker/jobs.js";
import { graphStyles, renderGraph } from "../graph/graph.js";
import { Action } from "../shared/action.js";
import { icon } from "../shared/icons.js";
import { basics } from "../shared/styles.js";
import { lessonStyles, renderProblem, viewStyles } from "../shared/view-parts.js";
import { ViewTask } from "../shared/view-task.js";
import { type ViewContext, readingOf } from "../shared/view.js";
import { counted, grouped, number } from "../shared/words.js";
import { nodesPicture } from "./nodes.js";

class Decisions extends LitElement {
  static override properties = { context: { attribute: false } };
  declare context: ViewContext;

  readonly #task = new ViewTask(this, (request: RequestOf<"decisions">, { signal }) =>
    this.context.engine.ask("decisions", request, { signal }),
  );
  readonly #search = new Action<string>(this);
  /** The order after a move, until its picture is there. So a key may be pressed again at once. */
  #moved: { names: string[]; since: DiagramPicture | undefined } | undefined;
  #pressed: HTMLElement | undefined;

  static override styles = [
    ...[basics, viewStyles, lessonStyles, graphStyles],
    css`
      :host {
        padding: 0;
      }
      ol {
        display: flex;
        flex-wrap: wrap;
        gap: 0.375rem;
        max-height: 9rem;
        margin: 0;
        padding: 2px;
        overflow: auto;
      }
      li {
        display: flex;
        align-items: center;
        gap: 0.125rem;
        border: 1px solid var(--line);
        border-radius: 0.5rem;
      }
      li button {
        display: grid;
        place-items: center;
        width: 1.5rem;
        min-height: 1.875rem;
        padding: 0;
        font-size: 0.75rem;
      }
      label,
      input {
        flex: 1 1 10rem;
        min-width: 0;
      }
      input {
        font-family: var(--mono);
      }
    `,
  ];

  override willUpdate(): void {
    const order = this.context.settings.order ?? "";
    this.#task.follow(this.context, (formula) => ({ ...formula, order, improves: false }));
    if (this.#moved?.since !== this.#task.last) this.#moved = undefined;
  }

  /** A button loses the focus when its item moves. */
  override updated(): void {
    this.#pressed?.focus();
    this.#pressed = undefined;
  }

  #reorder(order: string): void {
    this.#search.clear();
    this.context.change({ order: order.trim() || undefined });
  }

  #move(names: string[], from: number, to: number, button: HTMLElement): void {
    if (to < 0 || to >= names.length) return;
    names.splice(to, 0, ...names.splice(from, 1));
    [this.#moved, this.#pressed] = [{ names, since: this.#task.last }, button];
    this.requestUpdate();
    this.#reorder(names.join(","));
  }

  readonly #improve = (): void =>
    void this.#search.start(async (signal) => {
      const { engine, settings, change } = this.context;
      const before = this.#task.state.phase === "done" ? this.#task.last?.nodeCount : undefined;
      const request = {
        ...(await readingOf(this.context)),
        order: settings.order ?? "",
        improves: true,
      };
      const { levels, nodeCount } = await engine.ask("decisions", request, { signal });
      if (nodeCount === before) return "No better order was found.";
      change({ order: levels.map(([name]) => name).join(",") });
      return before === undefined ? "" : `Down from ${counted(before, "node")}.`;
    });

  override render(): TemplateResult {
    const [{ state, last }, { isBusy, value, problem }] = [this.#task, this.#search];
    const onChange = (event: Event): void =>
      this.#reorder((event.target as HTMLInputElement).value);
    return html`
      <div class="row">
        <label
          ><span class="caption">Order</span
          ><input
            placeholder="As they first appear"
            autocapitalize="off"
            spellcheck="false"
            .value=${live(this.context.settings.order ?? "")}
            @change=${onChange}
        /></label>
        <button @click=${this.#improve}>Find a good order</button>
      </div>
      ${state.phase === "failed" ? renderProblem(state.error) : last ? this.#renderPicture(last, isBusy ? "Searching…" : (problem ?? value)) : html`<p>Drawing…</p>`}
    `;
  }

  #renderPicture(picture: DiagramPicture, remark: string | undefined): TemplateResult {
    const { levels, nodeCount, nodes, models } = picture;
    const [names, widths] = [this.#moved?.names ?? levels.map(([name]) => name), new Map(levels)];
    const item = (name: string, at: number): TemplateResult => {
      const button = (way: string, by: number): TemplateResult =>
        html`<button
          class="quiet"
          aria-label="Move ${name} ${way}"
          aria-disabled=${names[at + by] === undefined}
          @click=${(event: Event) => this.#move([...names], at, at + by, event.currentTarget as HTMLElement)}
        >
          ${icon(by < 0 ? "back" : "forward")}
        </button>`;
      return html`<li>
        ${button("up", -1)}<code>${name}</code>
        ${nodes ? nothing : html`<small class="muted">${number(widths.get(name) ?? 0)}</small>`}${button("down", 1)}
      </li>`;
    };
    return html`
      <ol aria-label="Variables, from the top">
        ${repeat(names, (name) => name, item)}
      </ol>
      <p aria-live="polite">
        <b>${counted(nodeCount, "node")}.</b> ${remark} The paths to 1 make ${grouped(models)}
        model${models === "1" ? "" : "s"}.
        <span class="muted"
          >${nodes ? "A dashed line is taken if its variable is false." : "That is too many to draw; each variable above has its share."}</span
        >
      </p>
      ${nodes ? html`<div class=${this.#task.state.phase === "working" ? "stale" : ""}>${renderGraph(nodesPicture(picture, nodes))}</div>` : nothing}
    `;
  }
}

customElements.define("satlab-decisions", Decisions);
