/** The Signals view: the formula in the fractal cloud, or a machine of one's own. */

import { LitElement, type TemplateResult, css, html, nothing } from "lit";
import { Scene } from "../../engine/diagram/scene.js";
import type { LinkSettings } from "../../engine/links/link.js";
import type { RequestOf } from "../../engine/worker/jobs.js";
import { basics } from "../shared/styles.js";
import { renderProblem, renderSwitch, viewStyles } from "../shared/view-parts.js";
import { ViewTask, type Watch } from "../shared/view-task.js";
import type { ViewContext } from "../shared/view.js";
import { counted } from "../shared/words.js";
import "./explorer.js";
import "./machine-editor.js";
import { MACHINES } from "./machines.js";
import { PAPER_EXAMPLE } from "./paper.js";
import "./tables.js";

const DEFAULT_BUDGET = "10000";
/** A link starts its machine unasked, so it cannot ask for more than the menu offers. */
const LARGEST_BUDGET = 1_000_000;

const INTRODUCTIONS = {
  formula:
    "A fractal halves space once for each variable. The formula travels up it as a beam of signals, and each leaf tries one assignment. Click a branch to visit its leaf, or a line to see its rule.",
  machine:
    "Signals move along a line at fixed speeds. Where some meet, a rule replaces them; with no rule they pass through.",
};

class SignalsView extends LitElement {
  static override properties = { context: { attribute: false } };
  declare context: ViewContext;

  readonly #tasks = {
    formula: this.#newTask(),
    machine: this.#newTask(),
  };

  static override styles = [
    basics,
    viewStyles,
    css`
      :host {
        display: block;
        flex: 1;
        min-height: 0;
        font-size: 0.875rem;
      }
      .layout {
        display: grid;
        grid-template: "side main" auto "tables main" 1fr / minmax(0, 3fr) minmax(0, 7fr);
        gap: 0.75rem 1rem;
        height: 100%;
        min-height: 30rem;
        padding: 0.75rem 1.25rem;
      }
      .layout.machine {
        grid-template: "side main" 1fr "tables main" fit-content(50%) / minmax(0, 4fr) minmax(
            0,
            6fr
          );
      }
      .side,
      .main {
        display: flex;
        flex-direction: column;
        gap: 0.625rem;
        min-height: 0;
      }
      .side {
        grid-area: side;
      }
      .main {
        grid-area: main;
      }
      satlab-machine-tables {
        grid-area: tables;
        overflow: auto;
      }
      @container (max-width: 1120px) {
        div.layout,
        div.layout.machine {
          grid-template: "main" "side" "tables" / minmax(0, 1fr);
          height: auto;
          padding: 0.75rem;
        }
        satlab-machine-editor {
          flex: 0 0 18rem;
        }
        satlab-explorer {
          min-height: 36rem;
        }
      }
    `,
  ];

  get #source(): "formula" | "machine" {
    const { source, machine } = this.context.settings;
    return source === "machine" || (source === undefined && machine !== undefined)
      ? "machine"
      : "formula";
  }

  get #machine(): { text: string; budget: string } {
    const { machine = MACHINES[0].text, budget = DEFAULT_BUDGET } = this.context.settings;
    return { text: machine.replace(/\r\n?/g, "\n"), budget };
  }

  override willUpdate(): void {
    if (this.#source === "machine") {
      const [text, budget] = [
        this.#machine.text,
        Math.min(LARGEST_BUDGET, Number(this.#machine.budget)),
      ];
      this.#tasks.machine.run({ source: "machine", text, budget, records: true });
    } else {
      this.#tasks.formula.follow(this.context, (formula) => ({
        ...formula,
        source: "formula",
        budget: 0,
        records: true,
      }));
    }
  }

  #newTask(): ViewTask<RequestOf<"signals">, Scene> {
    const record = async (request: RequestOf<"signals">, watch: Watch): Promise<Scene> => {
      return new Scene(await this.context.engine.ask("signals", request, watch));
    };
    return new ViewTask(this, record);
  }

  /** Another run starts with its whole diagram in sight. */
  readonly #changeRun = (settings: LinkSettings): void => {
    this.context.change({
      source: this.#source,
      ...settings,
      window: undefined,
      step: undefined,
      stop: undefined,
    });
  };

  override render(): TemplateResult {
    const source = this.#source;
    const { state, last } = this.#tasks[source];
    const { summary, run, settings, change } = this.context;
    const isUnread = source === "formula" && !summary && run.phase !== "working";
    const hasFailed = isUnread || state.phase === "failed";
    const scene = hasFailed && source === "formula" ? undefined : last;
    const isStale = state.phase !== "done" || (source === "formula" && !summary);
    return html`
      <div class="layout ${source}">
        <div class="side">
          ${renderSwitch(
            source,
            [
              ["formula", "The formula"],
              ["machine", "Own machine"],
            ],
            (source) => this.#changeRun({ source, hide: undefined }),
          )}
          <p class="muted">${INTRODUCTIONS[source]}</p>
          ${source === "machine" ? this.#renderEditor() : nothing}
        </div>
        <div class="main">
          ${hasFailed ? this.#renderProblem(isUnread) : nothing}
          ${state.phase === "working" && !hasFailed && (!scene || state.stats?.collisions) ? renderWork(state.stats?.collisions) : nothing}
          ${scene ? html`<satlab-explorer class=${isStale ? "stale" : ""} ?inert=${isStale} .scene=${scene} .settings=${settings} .change=${change}></satlab-explorer>` : nothing}
        </div>
        ${scene ? html`<satlab-machine-tables .scene=${scene}></satlab-machine-tables>` : nothing}
      </div>
    `;
  }

  #renderEditor(): TemplateResult {
    const { state } = this.#tasks.machine;
    return html`<satlab-machine-editor
      .text=${this.#machine.text}
      .budget=${this.#machine.budget}
      .change=${this.#changeRun}
      .error=${state.phase === "failed" ? state.error : undefined}
      .compiled=${this.#tasks.formula.last?.run.machine.text}
    ></satlab-machine-editor>`;
  }

  #renderProblem(isUnread: boolean): TemplateResult {
    const { state } = this.#tasks[this.#source];
    const error = !isUnread && state.phase === "failed" ? state.error : undefined;
    if (this.#source === "machine") return renderProblem(error);
    return renderProblem(error, {
      title: "Load the paper's example",
      run: () => this.context.open(PAPER_EXAMPLE),
    });
  }
}

function renderWork(collisions: number | undefined): TemplateResult {
  return html`<p class="muted">
    Running the machine… ${collisions ? counted(collisions, "collision") : ""}
  </p>`;
}

customElements.define("satlab-signals", SignalsView);
