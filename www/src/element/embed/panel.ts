/** What the Embed button opens: both snippets for the current state, a preview, and the offline file. */

import { LitElement, type TemplateResult, css, html, nothing } from "lit";
import type { Engine } from "../../engine/api/engine.js";
import { type Link, encodeLink, lengthWarning } from "../../engine/links/link.js";
import { EXERCISES } from "../../views/exercise/kinds.js";
import { Action } from "../../views/shared/action.js";
import { copy } from "../../views/shared/clipboard.js";
import { download } from "../../views/shared/download.js";
import { type Choice, renderSelect } from "../../views/shared/select.js";
import { basics } from "../../views/shared/styles.js";
import { counted, sentence } from "../../views/shared/words.js";
import { type Parts, standaloneHtml } from "../page/standalone-html.js";
import { mounter } from "./mount.js";
import { defineSatLab } from "./sat-lab.js";
import { type Looks, createSatLab, elementSnippet, iframeSnippet } from "./snippets.js";

export interface Origins {
  engine: Engine;
  /** The address of satlab's site, with its last slash. A file on disk may know of none. */
  site: string | undefined;
  /** The document that has the whole playground in it. */
  standalone: () => Promise<Document>;
}

interface Choices {
  theme: string;
  isReadOnly: boolean;
  isOneView: boolean;
  exercise: string;
  prompt: string;
}

const THEMES: Choice[] = [
  ["auto", "The reader’s"],
  ["light", "Light"],
  ["dark", "Dark"],
];
const KINDS: Choice[] = [
  ["none", "None"],
  ...Object.entries(EXERCISES).map(([name, kind]): Choice => [name, kind?.title ?? name]),
];

export class EmbedPanel extends LitElement {
  readonly #origins: Origins;
  readonly #given: Link;
  readonly #snippets = new Action<{
    element: string;
    iframe: string;
    link: string;
    preview: HTMLElement;
  }>(this);
  readonly #action = new Action<string>(this);
  #choices: Choices = {
    theme: "auto",
    isReadOnly: false,
    isOneView: false,
    exercise: "none",
    prompt: "",
  };

  static override styles = [
    basics,
    css`
      :host,
      section {
        display: grid;
        grid-template-columns: minmax(0, 1fr);
        gap: 0.5rem;
      }
      :host {
        gap: 0.875rem;
        font-size: 0.9375rem;
      }
      textarea {
        font-size: 0.8125rem;
      }
      .prompt,
      .prompt input {
        flex: 1 1 12rem;
        min-width: 0;
      }
      sat-lab {
        margin: 0;
      }
    `,
  ];

  constructor(origins: Origins, state: Link) {
    super();
    this.#origins = origins;
    this.#given = state;
    defineSatLab(() =>
      Promise.resolve(mounter(origins.engine, origins.site ?? location.href.replace(/#.*/s, ""))),
    );
    this.#choose({});
  }

  /** In an exercise, the editor's formula becomes the target, and the editor starts empty. */
  get #state(): Link {
    const { exercise, prompt } = this.#choices;
    if (exercise === "none") return this.#given;
    return {
      text: "",
      settings: { exercise, target: this.#given.text, prompt: prompt || undefined },
    };
  }

  #choose(changes: Partial<Choices>): void {
    const { theme, isReadOnly, isOneView, exercise } = (this.#choices = {
      ...this.#choices,
      ...changes,
    });
    const [state, site = ""] = [this.#state, this.#origins.site];
    const looks: Looks = {
      ...(theme !== "auto" && { theme }),
      ...(isReadOnly && exercise === "none" && { readonly: "" }),
      ...(isOneView && exercise === "none" && { tabs: state.settings.view ?? "answer" }),
    };
    void this.#snippets.start(async () => ({
      element: elementSnippet(site, state, looks),
      iframe: await iframeSnippet(site, state, looks),
      link: site + (await encodeLink(state)),
      preview: createSatLab(state, looks),
    }));
  }

  readonly #saveOffline = (): void =>
    void this.#action.start(async () => {
      const source = await this.#origins.standalone();
      const parts: Parts = {
        style: source.querySelector("#style")?.textContent ?? "",
        script: source.querySelector("#script")?.textContent ?? "",
      };
      if (!parts.script) throw new Error("the site has no standalone.html");
      const file = standaloneHtml({
        ...parts,
        link: await encodeLink(this.#state),
        site: this.#origins.site,
      });
      download("satlab.html", new Blob([file], { type: "text/html" }));
      return "Saved. The file works from disk, with no network.";
    });

  override render(): TemplateResult {
    const { value, problem } = this.#snippets;
    const snippets =
      value &&
      html`
        ${this.#snippet("Script and element", value.element, "For a site of your own.")}
        ${this.#snippet("Iframe", value.iframe, "For a platform that strips scripts.")}
        ${this.#choices.exercise === "none" ? nothing : this.#snippet("Link to the exercise", value.link, "")}
      `;
    return html`
      ${this.#options()} ${problem ? html`<p role="alert">${problem}</p>` : nothing}
      ${this.#origins.site ? snippets : html`<p>Snippets need satlab on a web site, and this copy is a file on disk.</p>`}
      <div class="row">
        <button @click=${this.#saveOffline}>Save as one offline file</button>
        <span aria-live="polite"
          >${this.#action.isBusy ? "" : (this.#action.problem ?? this.#action.value)}</span
        >
      </div>
      <section>
        <h2 class="caption">Preview</h2>
        ${value?.preview}
      </section>
    `;
  }

  #options(): TemplateResult {
    const { theme, exercise, prompt } = this.#choices;
    const input = (event: Event): HTMLInputElement => event.target as HTMLInputElement;
    const box = (key: "isReadOnly" | "isOneView", label: string): TemplateResult =>
      html`<label
        ><input
          type="checkbox"
          .checked=${this.#choices[key]}
          @change=${(event: Event) => this.#choose({ [key]: input(event).checked })}
        />${label}</label
      >`;
    return html`
      <div class="row">
        ${renderSelect("Theme", theme, THEMES, (theme) => this.#choose({ theme }))}
        ${this.#given.settings.exercise ? nothing : renderSelect("Exercise", exercise, KINDS, (exercise) => this.#choose({ exercise }))}
        ${
          exercise === "none"
            ? html`${box("isReadOnly", "Read-only")}${box("isOneView", "This view only")}`
            : html`<label class="prompt"
                ><span class="caption">Question</span
                ><input
                  .value=${prompt}
                  placeholder="In your own words"
                  @change=${(event: Event) => this.#choose({ prompt: input(event).value })}
              /></label>`
        }
      </div>
    `;
  }

  #snippet(title: string, text: string, use: string): TemplateResult {
    const onCopy = (): void =>
      void this.#action.start(async () =>
        (await copy(text))
          ? "Copied."
          : "This page may not use the clipboard. Select the text and copy it.",
      );
    const warning = title === "Script and element" ? undefined : lengthWarning(text.length);
    return html`
      <section>
        <div class="row">
          <p>
            <b>${title}.</b>
            <span class="muted"
              >${use} ${counted(text.length, "character")}.
              ${warning ? sentence(warning) : ""}</span
            >
          </p>
          <button class="push" aria-label="Copy: ${title}" @click=${onCopy}>Copy</button>
        </div>
        <textarea
          readonly
          rows="3"
          aria-label=${title}
          .value=${text}
          @focus=${(event: Event) => (event.target as HTMLTextAreaElement).select()}
        ></textarea>
      </section>
    `;
  }
}

customElements.define("satlab-embed-panel", EmbedPanel);
