/** The Signals view: the formula in the fractal cloud, or a machine of one's own. */

import { LitElement, type TemplateResult, css, html, nothing } from "lit";
import type { Summary } from "../../engine/core-types.js";
import type { LinkSettings } from "../../engine/link.js";
import { basics } from "../styles.js";
import type { ViewContext } from "../view.js";
import { counted, sentence } from "../words.js";
import "./explorer.js";
import "./machine-editor.js";
import { MACHINES } from "./machines.js";
import { PAPER_EXAMPLE } from "./paper.js";
import { Recorder } from "./recorder.js";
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

  readonly #recorders = {
    formula: new Recorder(() => this.requestUpdate()),
    machine: new Recorder(() => this.requestUpdate()),
  };
  /** The reading that the formula's recording follows. */
  #summary: Summary | undefined;

  static override styles = [
    basics,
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
      @media (max-width: 70rem) {
        div.layout,
        div.layout.machine {
          grid-template: "side" "main" "tables" / minmax(0, 1fr);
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
      .sources {
        display: flex;
        padding: 2px;
        border-radius: 0.625rem;
        background: var(--page);
      }
      .sources button {
        flex: 1;
        min-height: 1.875rem;
        padding: 0 0.375rem;
      }
      .sources [aria-pressed="true"] {
        color: var(--accent);
      }
      .notice {
        display: grid;
        justify-items: start;
        gap: 0.5rem;
        padding: 0.625rem 1rem;
        border-radius: 0.5rem;
        background: var(--caution-wash);
        overflow-wrap: anywhere;
      }
      .stale {
        opacity: 0.35;
        transition: opacity 0.2s 0.15s;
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

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    Object.values(this.#recorders).forEach((recorder) => recorder.cancel());
  }

  override willUpdate(): void {
    const { engine, summary, settings } = this.context;
    if (this.#source === "machine") {
      const [text, budget] = [
        this.#machine.text,
        Math.min(LARGEST_BUDGET, Number(this.#machine.budget)),
      ];
      void this.#recorders.machine.record(engine, {
        source: "machine",
        text,
        budget,
        records: true,
      });
    } else if (summary && summary !== this.#summary) {
      this.#summary = summary;
      const request = {
        source: "formula",
        format: summary.format,
        task: summary.task,
        fileName: settings.name,
        budget: 0,
        records: true,
      } as const;
      void this.context.text().then(async (text) => {
        if (summary === this.#summary)
          await this.#recorders.formula.record(engine, { ...request, text });
      });
    }
  }

  /** Another run starts with its whole diagram in sight. */
  readonly #changeRun = (settings: LinkSettings): void => {
    this.context.change({ source: this.#source, ...settings, window: undefined, step: undefined });
  };

  override render(): TemplateResult {
    const source = this.#source;
    const { state, lastScene } = this.#recorders[source];
    const { summary, run, settings, change } = this.context;
    const isUnread = source === "formula" && !summary && run.phase !== "working";
    const hasFailed = isUnread || state.phase === "failed";
    const scene = hasFailed && source === "formula" ? undefined : lastScene;
    const isStale = state.phase !== "drawn" || (source === "formula" && !summary);
    const choice = (name: typeof source, title: string): TemplateResult =>
      html`<button
        class=${name === source ? "" : "quiet"}
        aria-pressed=${name === source}
        @click=${() => this.#changeRun({ source: name, hide: undefined })}
      >
        ${title}
      </button>`;
    return html`
      <div class="layout ${source}">
        <div class="side">
          <div class="sources">
            ${choice("formula", "The formula")} ${choice("machine", "Own machine")}
          </div>
          <p class="muted">${INTRODUCTIONS[source]}</p>
          ${source === "machine" ? this.#renderEditor() : nothing}
        </div>
        <div class="main">
          ${hasFailed ? this.#renderProblem(isUnread) : nothing}
          ${state.phase === "working" && !hasFailed && (!scene || state.collisions) ? renderWork(state.collisions) : nothing}
          ${scene ? html`<satlab-explorer class=${isStale ? "stale" : ""} ?inert=${isStale} .scene=${scene} .settings=${settings} .change=${change}></satlab-explorer>` : nothing}
        </div>
        ${scene ? html`<satlab-machine-tables .scene=${scene}></satlab-machine-tables>` : nothing}
      </div>
    `;
  }

  #renderEditor(): TemplateResult {
    const { state } = this.#recorders.machine;
    return html`<satlab-machine-editor
      .text=${this.#machine.text}
      .budget=${this.#machine.budget}
      .change=${this.#changeRun}
      .error=${state.phase === "failed" ? state.error : undefined}
      .compiled=${this.#recorders.formula.lastScene?.run.machine.text}
    ></satlab-machine-editor>`;
  }

  #renderProblem(isUnread: boolean): TemplateResult {
    const { state } = this.#recorders[this.#source];
    const error = !isUnread && state.phase === "failed" ? state.error : undefined;
    const isFormula = this.#source === "formula";
    return html`
      <div class="notice" role="alert">
        <p>
          ${isFormula && error?.kind === "limit" ? html`<b>Too large to draw.</b>` : nothing}
          ${error ? sentence(error.message) : "There is no formula to draw until the editor holds one that can be read."}
        </p>
        ${isFormula ? html`<button @click=${() => this.context.open(PAPER_EXAMPLE)}>Load the paper's example</button>` : nothing}
      </div>
    `;
  }
}

function renderWork(collisions: number | undefined): TemplateResult {
  return html`<p class="muted">
    Running the machine… ${collisions ? counted(collisions, "collision") : ""}
  </p>`;
}

customElements.define("satlab-signals", SignalsView);
