/** The editor for one's own machine, with examples and the budget. */

import { LitElement, type PropertyValues, type TemplateResult, css, html } from "lit";
import type { Notice } from "../../engine/common/core.js";
import type { LinkSettings } from "../../engine/links/link.js";
import { Editor } from "../editor/editor.js";
import { renderSelect } from "../shared/select.js";
import { basics } from "../shared/styles.js";
import { number } from "../shared/words.js";
import { MACHINES } from "./machines.js";

const BUDGETS = [100, 1_000, 10_000, 100_000, 1_000_000];

const TOKENS = {
  comment: /(?:%|#|\/\/).*/u,
  keyword: /^\s*(?:speed|at|module)(?=\s[^>]*(?::|$))/u,
  constant: /(?<=^\s*(?:speed|at)\s+)[^:>]+(?=:)/u,
  operator: /->|→/u,
};

class MachineEditor extends LitElement {
  static override properties = {
    text: { attribute: false },
    budget: { attribute: false },
    error: { attribute: false },
    compiled: { attribute: false },
    change: { attribute: false },
  };
  declare text: string;
  declare budget: string;
  declare error: Notice | undefined;
  /** The text of the formula's machine, if it has been drawn. */
  declare compiled: string | undefined;
  declare change: (settings: LinkSettings) => void;

  /** The text as last typed or set here, to tell a link's from its own echo. */
  #known: string | undefined;
  readonly #editor: Editor = new Editor({
    label: "Machine",
    placeholder: "speed 1: a",
    tokens: TOKENS,
    onEdit: () =>
      void this.#editor.text().then((text) => this.change({ machine: (this.#known = text) })),
  });

  static override styles = [
    basics,
    css`
      :host {
        --code-size: 0.8125rem;
        display: flex;
        flex: 1;
        flex-direction: column;
        min-height: 0;
        gap: 0.375rem;
      }
      .editor {
        flex: 1 1 0;
        min-height: 4rem;
        border: 1px solid var(--line);
        border-radius: 0.5rem;
        overflow: hidden;
      }
      .editor:focus-within {
        border-color: var(--accent);
      }
      .row {
        gap: 0.25rem;
      }
      label {
        justify-content: space-between;
        width: 100%;
      }
      .row select {
        width: 68%;
        min-height: 1.75rem;
      }
    `,
  ];

  override updated(changed: PropertyValues): void {
    const parent = this.renderRoot.querySelector<HTMLElement>(".editor");
    if (parent?.childElementCount === 0) this.#editor.mount(parent);
    const isForeign = changed.has("text") && this.text !== this.#known;
    if (isForeign) void this.#editor.setText((this.#known = this.text));
    if (changed.has("error")) this.#editor.underline(this.error ? [this.error] : [], []);
  }

  override render(): TemplateResult {
    const machines = [
      ...MACHINES,
      ...(this.compiled ? [{ title: "The formula's machine", text: this.compiled }] : []),
    ];
    const choices = machines.map(({ title }): [string, string] => [title, title]);
    const current = machines.find(({ text }) => text === this.text)?.title ?? "Your own";
    const pick = (title: string): void =>
      this.change({
        machine: machines.find((machine) => machine.title === title)?.text ?? this.text,
      });
    const budgets = BUDGETS.map((budget): [string, string] => [
      String(budget),
      `${number(budget)} collisions`,
    ]);
    return html`
      <div class="row">
        ${renderSelect("Start from", current, choices, pick)}
        ${renderSelect("Budget", this.budget, budgets, (budget) => this.change({ budget }))}
      </div>
      <div class="editor"></div>
    `;
  }
}

customElements.define("satlab-machine-editor", MachineEditor);
