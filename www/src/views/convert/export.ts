/** The result as text: to copy, to download, or to go on with in the editor. */

import { LitElement, type TemplateResult, css, html, nothing } from "lit";
import type { ConvertOptions } from "../../engine/api/types.js";
import { MENUS } from "../../engine/common/core.js";
import { Action } from "../shared/action.js";
import { copy } from "../shared/clipboard.js";
import { download } from "../shared/download.js";
import { type Choice, renderSelect } from "../shared/select.js";
import { basics } from "../shared/styles.js";
import { type ViewContext, readingOf } from "../shared/view.js";

const NOTATIONS: Choice[] = [
  ["ascii", "ASCII"],
  ["unicode", "Unicode"],
  ["latex", "LaTeX"],
];
/** DIMACS is the first. */
const FILES = MENUS.files.filter(([name]) => name !== "formula");

class Export extends LitElement {
  static override properties = {
    context: { attribute: false },
    form: {},
    hasDimacs: { attribute: false },
    choice: { state: true },
  };
  declare context: ViewContext;
  /** Without one, it writes the input itself. */
  declare form: string | undefined;
  declare hasDimacs: boolean;
  declare private choice: string | undefined;

  readonly #action = new Action<string>(this);

  static override styles = [
    basics,
    css`
      .problem {
        color: var(--no);
      }
      button,
      select {
        min-height: 2rem;
      }
      .row {
        gap: 0.5rem;
      }
    `,
  ];

  get #choices(): Choice[] {
    const files = FILES.slice(0, this.form ? Number(this.hasDimacs) : undefined);
    return [...NOTATIONS, ...files.map(([name, title]): Choice => [name, title])];
  }

  get #chosen(): string {
    return this.#choices.find(([name]) => name === this.choice)?.[0] ?? "ascii";
  }

  #with(use: (text: string) => Promise<string> | string): void {
    const { engine } = this.context;
    const notation = NOTATIONS.find(
      ([name]) => name === this.#chosen,
    )?.[0] as ConvertOptions["notation"];
    const target = {
      to: this.form ?? (notation ? "formula" : this.#chosen),
      notation,
      dimacs: !notation,
    };
    void this.#action.start(async (signal) => {
      const request = { ...(await readingOf(this.context)), ...target };
      return use((await engine.ask("convert", request, { signal })).text);
    });
  }

  readonly #copy = async (text: string): Promise<string> => {
    if (await copy(text)) return "Copied.";
    throw new Error("this page may not use the clipboard; Download has the same text");
  };

  readonly #save = (text: string): string => {
    const [, , ending = this.#chosen === "latex" ? "tex" : "txt"] =
      FILES.find(([name]) => name === this.#chosen) ?? [];
    download(`${this.form ?? "formula"}.${ending}`, new Blob([text]));
    return "";
  };

  readonly #load = (text: string): string => {
    this.context.open({ title: "the result", text, settings: {} });
    return "";
  };

  override render(): TemplateResult {
    const { value, problem } = this.#action;
    const pick = (choice: string): void => {
      this.choice = choice;
      this.#action.clear();
    };
    return html`
      <div class="row">
        ${renderSelect(this.form ? "Write as" : "Write the input as", this.#chosen, this.#choices, pick)}
        <button @click=${() => this.#with(this.#copy)}>Copy</button>
        <button @click=${() => this.#with(this.#save)}>Download</button>
        ${this.form ? html`<button @click=${() => this.#with(this.#load)}>Load into the editor</button>` : nothing}
        <span aria-live="polite" class=${problem ? "problem" : "muted"}>${problem ?? value}</span>
      </div>
    `;
  }
}

customElements.define("satlab-export", Export);
