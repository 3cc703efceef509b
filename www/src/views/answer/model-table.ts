/** A model under the user's names, a page at a time. */

import { LitElement, type PropertyValues, type TemplateResult, css, html, nothing } from "lit";
import { namer, valueLines } from "../../engine/common/assignments.js";
import type { Assignments } from "../../engine/common/core.js";
import { download } from "../shared/download.js";
import { rangeOf, renderPager } from "../shared/pager.js";
import { basics } from "../shared/styles.js";

const PAGE_SIZE = 120;
/** A model this small is taken in at a glance. */
const FILTERS_FROM = 13;

export function renderDownload(fileName: string, assignments: Assignments): TemplateResult {
  const save = (): void => download(fileName, new Blob([valueLines(assignments).join("\n"), "\n"]));
  return html`<button class="quiet push" @click=${save}>Download</button>`;
}

class ModelTable extends LitElement {
  static override properties = {
    model: { attribute: false },
    heading: {},
    search: { state: true },
    onlyTrue: { state: true },
    page: { state: true },
  };
  declare model: Assignments;
  declare heading: string;
  declare private search: string;
  declare private onlyTrue: boolean;
  declare private page: number;

  #name: (index: number) => string = String;
  /** The variables that pass the filters; absent when there are none to pass. */
  #matches: number[] | undefined;

  static override styles = [
    basics,
    css`
      :host {
        display: grid;
        gap: 0.75rem;
      }
      .row {
        font-size: 0.875rem;
      }
      ul {
        display: grid;
        grid-template-columns: repeat(
          auto-fill,
          minmax(min(100%, calc(var(--longest) + 6.5rem)), 1fr)
        );
        gap: 0.5rem;
        font-family: var(--mono);
        font-size: 1.0625rem;
        font-variant-ligatures: none;
        list-style: none;
      }
      li {
        display: flex;
        align-items: center;
        justify-content: space-between;
        gap: 0.5rem;
        padding: 0.5rem 0.5rem 0.5rem 0.75rem;
        border: 1px solid var(--line);
        border-radius: 0.5rem;
        overflow-wrap: anywhere;
      }
      li.true {
        border-color: color-mix(in srgb, var(--yes) 40%, transparent);
        background: var(--yes-wash);
      }
      .value {
        flex: none;
        width: 3.5rem;
        border-radius: 1rem;
        color: var(--muted);
        font: 600 0.875rem / 1.625rem var(--sans);
        text-align: center;
      }
      .true .value {
        background: var(--yes);
        color: var(--card);
      }
      input[type="search"] {
        width: 9rem;
      }
    `,
  ];

  constructor() {
    super();
    this.search = "";
    this.onlyTrue = false;
    this.page = 0;
  }

  get #hasFilters(): boolean {
    return this.model.values.length >= FILTERS_FROM;
  }

  override willUpdate(changed: PropertyValues): void {
    if (changed.has("model")) this.#name = namer(this.model);
    if (changed.has("model") || changed.has("search") || changed.has("onlyTrue")) {
      this.page = 0;
      this.#matches =
        this.#hasFilters && (this.search || this.onlyTrue) ? this.#filter() : undefined;
    }
  }

  #filter(): number[] {
    const search = this.search.trim().toLowerCase();
    const matches: number[] = [];
    this.model.values.forEach((value, index) => {
      if (this.onlyTrue && !value) return;
      if (!search || this.#name(index).toLowerCase().includes(search)) matches.push(index);
    });
    return matches;
  }

  override render(): TemplateResult {
    if (this.model.values.length === 0) return html`<p>The formula has no variables to choose.</p>`;
    const total = this.#matches?.length ?? this.model.values.length;
    const page = { index: this.page, size: PAGE_SIZE, total };
    const [first, end] = rangeOf(page);
    const shown = Array.from({ length: end - first }, (_, offset) => {
      const index = this.#matches?.[first + offset] ?? first + offset;
      return { name: this.#name(index), value: String(this.model.values[index] === 1) };
    });
    const longest = Math.min(28, Math.max(2, ...shown.map(({ name }) => name.length)));

    return html`
      <div class="row">
        <h2 class="caption">${this.heading}</h2>
        ${this.#hasFilters ? this.#filters() : nothing}
        ${renderDownload(`${this.heading.toLowerCase()}.txt`, this.model)}
      </div>
      <ul aria-label=${this.heading} .style=${`--longest: ${longest}ch`}>
        ${shown.map(({ name, value }) => html`<li class=${value}><bdi>${name}</bdi> <span class="value">${value}</span></li>`)}
      </ul>
      ${total === 0 ? html`<p class="muted">No variable matches.</p>` : nothing}
      ${renderPager(page, (index) => (this.page = index))}
    `;
  }

  #filters(): TemplateResult {
    const input = (event: Event): HTMLInputElement => event.target as HTMLInputElement;
    return html`
      <input
        type="search"
        aria-label="Find a variable"
        placeholder="Find a variable"
        .value=${this.search}
        @input=${(event: Event) => (this.search = input(event).value)}
      />
      <label>
        <input
          type="checkbox"
          .checked=${this.onlyTrue}
          @change=${(event: Event) => (this.onlyTrue = input(event).checked)}
        />
        Only true
      </label>
    `;
  }
}

customElements.define("satlab-model", ModelTable);
