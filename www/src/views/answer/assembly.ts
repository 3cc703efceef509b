/** For a formula of register allocation: the code that the model stands for. */

import { type TemplateResult, css, html, nothing } from "lit";
import { assemble } from "../../engine/api/evidence.js";
import type { Assembly } from "../../engine/common/core.js";
import { Action } from "../shared/action.js";
import { download } from "../shared/download.js";
import { counted } from "../shared/words.js";
import { Detail, detailStyles } from "./detail.js";

class AssemblyListing extends Detail {
  readonly #decoding = new Action<Assembly | undefined>(this);

  static override styles = [
    detailStyles,
    css`
      :host([empty]) {
        display: none;
      }
      pre {
        margin: 0;
        padding: 0.75rem 1rem;
        border-radius: 0.5rem;
        background: var(--sunken);
        font: 0.9375rem / 1.6 var(--mono);
        overflow-x: auto;
      }
      b {
        color: var(--no);
      }
    `,
  ];

  override willUpdate(): void {
    if (this.hasUpdated) return;
    const { engine, text } = this.context;
    const { model } = this.result;
    if (model) void this.#decoding.start(async () => assemble(engine, await text(), model));
  }

  override render(): TemplateResult {
    const { value, problem } = this.#decoding;
    this.toggleAttribute("empty", !value && !problem);
    if (!value)
      return html`${problem ? html`<p class="problem" role="alert">${problem}</p>` : nothing}`;
    const { code, notes } = value;
    const starting = (word: string): number => code.filter((line) => line.startsWith(word)).length;
    const line = (line: string): TemplateResult =>
      /^(LOAD|STORE)/.test(line) ? html`<b>${line}</b>${"\n"}` : html`${line}${"\n"}`;
    const save = (): void => download("code.s", new Blob([code.join("\n"), "\n"]));
    return html`
      <div class="row">
        <h2 class="caption">The model as a program</h2>
        <button class="quiet push" @click=${save}>Download</button>
      </div>
      <p>
        It has ${counted(starting("LOAD"), "load")} and ${counted(starting("STORE"), "store")}.
        ${notes.length > 0 ? `In memory, ${notes.join("; ")}.` : ""}
      </p>
      <pre tabindex="0" aria-label="Assembly code">${code.map(line)}</pre>
    `;
  }
}

customElements.define("satlab-assembly", AssemblyListing);
