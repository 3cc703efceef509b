/** The machine in writing: its beam, its rules, and the signals that are left at the end. */

import { LitElement, type PropertyValues, type TemplateResult, css, html, nothing } from "lit";
import type { Scene } from "../../engine/diagram/scene.js";
import { rangeOf, renderPager } from "../shared/pager.js";
import { Sections, sectionStyles } from "../shared/sections.js";
import { basics } from "../shared/styles.js";
import { number } from "../shared/words.js";
import { factStyles, renderRule, renderSignal } from "./facts.js";

/** The four signals that start the fractal come after the beam. */
const FRAME_SIGNALS = 4;

class MachineTables extends LitElement {
  static override properties = { scene: { attribute: false } };
  declare scene: Scene;

  readonly #sections = new Sections(this);
  readonly #pages = new Map<string, number>();
  #search = "";

  static override styles = [
    basics,
    factStyles,
    sectionStyles,
    css`
      ul {
        display: flex;
        flex-wrap: wrap;
        gap: 0.375rem 0.25rem;
        list-style: none;
        overflow-wrap: anywhere;
      }
      .wide li {
        flex: 1 1 16rem;
      }
    `,
  ];

  override willUpdate(changed: PropertyValues): void {
    if (changed.has("scene")) this.#pages.clear();
  }

  override render(): TemplateResult {
    const { scene } = this;
    const { cloud, machine, survivors, survivorCount, time } = scene.run;
    const start = cloud ? machine.initial.slice(0, -FRAME_SIGNALS) : machine.initial;
    const left =
      survivorCount > survivors.length ? ` The first ${number(survivors.length)} are listed.` : "";
    return html`
      ${this.#section(
        cloud ? "Beam" : "Initial signals",
        start.length,
        () => html`
          <p class="muted">
            From left to
            right.${cloud ? " The formula is compiled into these signals alone; the rightmost enters the fractal first." : ""}
          </p>
          ${this.#list("start", start, 600, (meta) => renderSignal(scene, meta))}
        `,
      )}
      ${this.#section("Rules", machine.rules.length, () => this.#rules())}
      ${this.#section(
        "Last signals",
        survivorCount,
        () => html`
          <p class="muted">
            With their positions at the last collision, at <code>t = ${time}</code>.${left}
          </p>
          <div class="wide content">
            ${this.#list("end", survivors, 60, ([meta, position]) => html`${renderSignal(scene, meta)} <code>${position}</code>`)}
          </div>
        `,
      )}
    `;
  }

  #rules(): TemplateResult {
    const { scene } = this;
    const sought = (meta: number): boolean =>
      [
        scene.meta(meta).name,
        scene.meta(meta).name.replace(/^[<>]+/, ""),
        scene.meta(meta).module,
      ].includes(this.#search);
    const rules = scene.run.machine.rules.filter(
      (rule) => !this.#search || rule.flat().some(sought),
    );
    const onSearch = (event: Event): void => {
      this.#search = (event.target as HTMLInputElement).value.trim();
      this.#turn("rules", 0);
    };
    return html`
      ${scene.run.cloud ? html`<p class="muted">The same for every formula. <code>&gt;</code> and <code>&gt;&gt;</code> move right at speeds 1 and 3, <code>&lt;</code> and <code>&lt;&lt;</code> move left, and the rest stand still.</p>` : nothing}
      <input
        type="search"
        aria-label="Only rules with this signal or module"
        placeholder="Signal or module"
        .value=${this.#search}
        @input=${onSearch}
      />
      <div class="wide content">
        ${this.#list("rules", rules, 60, (rule) => renderRule(scene, rule))}
      </div>
    `;
  }

  #section(title: string, count: number, content: () => TemplateResult): TemplateResult {
    return this.#sections.render(title, `(${number(count)})`, content);
  }

  #list<Item>(
    key: string,
    items: Item[],
    size: number,
    render: (item: Item) => TemplateResult,
  ): TemplateResult {
    const page = { index: this.#pages.get(key) ?? 0, size, total: items.length };
    return html`
      <ul>
        ${items.slice(...rangeOf(page)).map((item) => html`<li>${render(item)}</li>`)}
      </ul>
      ${renderPager(page, (index) => this.#turn(key, index))}
    `;
  }

  #turn(key: string, index: number): void {
    this.#pages.set(key, index);
    this.requestUpdate();
  }
}

customElements.define("satlab-machine-tables", MachineTables);
