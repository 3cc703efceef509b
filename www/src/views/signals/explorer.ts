/** One recorded run to look around in: the stage, the player, the legend and the exports. */

import { LitElement, type PropertyValues, type TemplateResult, css, html, nothing } from "lit";
import { type Path, windowOn } from "../../engine/diagram/branches.js";
import { ENDINGS } from "../../engine/diagram/endings.js";
import type { Scene } from "../../engine/diagram/scene.js";
import { formatWindow, parseWindow } from "../../engine/diagram/window.js";
import type { LinkSettings } from "../../engine/links/link.js";
import { DebouncedSettings } from "../shared/debounced-settings.js";
import { Playback, playerStyles, renderPlayer } from "../shared/playback.js";
import { basics } from "../shared/styles.js";
import { counted, number, sentence } from "../shared/words.js";
import { EXPORTS } from "./export.js";
import { factStyles, renderPick, tint } from "./facts.js";
import { guideStyles, renderGuide } from "./guide.js";
import type { Pick } from "./picking.js";
import { Stage } from "./stage.js";
import { type Stop, defaultLeaf, stopsOf, windowFor } from "./tour.js";

class Explorer extends LitElement {
  static override properties = {
    scene: { attribute: false },
    settings: { attribute: false },
    change: { attribute: false },
  };
  declare scene: Scene;
  declare settings: LinkSettings;
  declare change: (settings: LinkSettings) => void;

  readonly #stage = new Stage();
  #playback: Playback | undefined;
  #pick: Pick | undefined;
  #path: Path = [];
  #stops: Stop[] = [];
  #isLarge = false;
  readonly #debounced = new DebouncedSettings((settings) => this.change(settings));

  static override styles = [
    basics,
    factStyles,
    guideStyles,
    playerStyles,
    css`
      :host,
      .explorer {
        display: flex;
        flex: 1;
        flex-direction: column;
        gap: 0.375rem;
      }
      .explorer.large {
        position: fixed;
        inset: 0;
        z-index: 400;
        padding: 0.75rem 1rem;
        background: var(--card);
      }
      .frame {
        position: relative;
        display: grid;
        flex: 1;
        min-height: 12rem;
        border: 1px solid var(--line);
        border-radius: 0.5rem;
        overflow: hidden;
      }
      .large .frame {
        min-height: 0;
      }
      .pick {
        position: absolute;
        bottom: 0.5rem;
        left: 0.5rem;
        display: grid;
        gap: 0.25rem;
        max-width: calc(100% - 1rem);
        max-height: 45%;
        padding: 0.5rem 0.75rem;
        border: 1px solid var(--line);
        border-radius: 0.5rem;
        background: var(--card);
        overflow: auto;
        overflow-wrap: anywhere;
      }
      .pick:not(:has(p)) {
        padding: 0;
        border: none;
      }
      .row,
      .group {
        display: flex;
        flex-wrap: wrap;
        align-items: center;
        gap: 0.25rem 0.75rem;
      }
      .group {
        gap: 0.25rem;
      }
      .row button {
        min-height: 1.75rem;
        padding: 0 0.5rem;
      }
      .legend button::before {
        content: "";
        display: inline-block;
        width: 0.7em;
        height: 0.7em;
        margin-right: 0.35em;
        border: 2px solid var(--tint);
        border-radius: 50%;
        background: var(--tint);
        box-sizing: border-box;
      }
      .legend [aria-pressed="false"] {
        color: var(--muted);
        text-decoration: line-through;
      }
      .legend [aria-pressed="false"]::before {
        background: none;
      }
      .summary {
        flex: 1 1 20rem;
      }
      .row button {
        max-width: 100%;
        overflow: hidden;
        text-overflow: ellipsis;
      }
      .group {
        min-width: 0;
      }
      .legend button.quiet {
        padding: 0 0.25rem;
      }
      .result {
        color: var(--accent);
      }
    `,
  ];

  constructor() {
    super();
    this.#stage.listener = {
      onMove: (window) =>
        this.#debounced.write({
          window: window === this.scene.whole ? undefined : formatWindow(window),
        }),
      onPick: (pick) => {
        this.#pick = pick;
        this.requestUpdate();
      },
      onBranch: (path) => this.#flyTo(path),
    };
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#playback?.pause();
    this.#debounced.cancel();
  }

  override willUpdate(changed: PropertyValues): void {
    const { scene, settings } = this;
    const isNew = changed.has("scene");
    const isForeign = this.#debounced.compare(settings);
    const differs = (key: keyof LinkSettings): boolean => isNew || isForeign(key);
    if (isNew) {
      this.#debounced.cancel();
      [this.#stage.scene, this.#pick, this.#path] = [scene, undefined, []];
    }
    if (differs("hide")) this.#stage.hiddenGroups = new Set(settings.hide?.split(","));
    if (differs("path")) this.#stops = stopsOf(scene, this.#tourLeaf);
    const [stop, window] = [this.#stop, parseWindow(settings.window ?? "")];
    const home = stop ? windowFor(stop) : scene.whole;
    if (!isNew && !window && (differs("stop") || differs("path"))) this.#stage.glideTo(home);
    else if (differs("window")) this.#stage.show(window ?? (stop && home));
    this.#stage.lit = stop?.lit;
    if (differs("step")) {
      this.#playback?.pause();
      this.#playback = new Playback(
        scene.collisionCount,
        Math.floor(Number(settings.step ?? Infinity)),
        (wasStep) => this.#onPlayback(wasStep),
      );
    }

    this.#stage.overlay = { now: this.#now(), pick: this.#pick, spot: stop?.spot };
  }

  get #stop(): Stop | undefined {
    return this.#stops[Number(this.settings.stop) - 1];
  }

  get #tourLeaf(): Path {
    const { path = "" } = this.settings;
    return defaultLeaf(this.scene).map((value, level) =>
      level < path.length ? path[level] === "1" : value,
    );
  }

  /** A stop has its own window, and shows the run to its end. */
  readonly #goTo = (stop: number | undefined, leaf?: Path): void => {
    this.#debounced.cancel();
    this.#pick = undefined;
    const path =
      stop === undefined ? undefined : (leaf?.map(Number).join("") ?? this.settings.path);
    this.change({ stop: stop?.toString(), path, window: undefined, step: undefined });
  };

  /** `undefined` at the end, where nothing is left to veil. */
  #now(): number | undefined {
    if (!this.#playback || this.#playback.isAtEnd) return undefined;
    const { step, cursor } = this.#playback;
    const time = (step: number): number =>
      step === 0 ? 0 : this.scene.time(this.scene.pointOf(step));
    return time(step) + (cursor - step) * (time(step + 1) - time(step));
  }

  #onPlayback(wasStep: boolean): void {
    if (!this.#playback) return;
    const { step, isAtEnd } = this.#playback;
    this.#pick = wasStep && step > 0 ? { kind: "collision", index: step } : undefined;
    if (this.#pick) this.#stage.reveal(this.scene.pointOf(step));
    this.#debounced.write({ step: isAtEnd ? undefined : String(step) });
    this.requestUpdate();
  }

  /** On the tour, a leaf is the one to follow. */
  #flyTo(path: Path): void {
    if (this.#stop && path.length === this.#tourLeaf.length) {
      this.#goTo(Number(this.settings.stop), path);
      return;
    }
    this.#path = path;
    this.#stage.flyTo(windowOn(this.scene, path));
    this.requestUpdate();
  }

  #enlarge(isLarge: boolean): void {
    this.#isLarge = isLarge;
    this.requestUpdate();
  }

  readonly #onKey = (event: KeyboardEvent): void => {
    const isOnCanvas = event.composedPath()[0] instanceof HTMLCanvasElement;
    if (event.key === "Escape") this.#enlarge(false);
    else if (event.key === "," || event.key === ".")
      this.#playback?.stepBy(event.key === "," ? -1 : 1);
    else if (event.key === " " && isOnCanvas) this.#playback?.toggle();
    else return;
    event.preventDefault();
  };

  override render(): TemplateResult {
    const stop = this.#stop;
    const save = (name: string): void =>
      EXPORTS[name]?.({ ...this.#stage.picture, lit: undefined }, this.#stage.look.font);
    return html`
      <div class="explorer ${this.#isLarge ? "large" : ""}" @keydown=${this.#onKey}>
        <div class="row">
          ${this.#renderSummary()}
          ${this.#stops.length > 0 ? html`<button class=${stop ? "" : "primary"} @click=${() => this.#goTo(stop ? undefined : 1)}>${stop ? "End the tour" : "Take the tour"}</button>` : nothing}
          <button class="push" @click=${() => this.#enlarge(!this.#isLarge)}>
            ${this.#isLarge ? "Shrink" : "Enlarge"}
          </button>
        </div>
        ${stop ? renderGuide(stop, Number(this.settings.stop), this.#stops.length, this.#goTo) : nothing}
        <div class="frame">
          ${this.#stage}
          <div class="pick" role="group" aria-label="Picked" aria-live="polite">
            ${this.#pick ? renderPick(this.scene, this.#pick) : nothing}
          </div>
        </div>
        ${this.#playback && !stop ? renderPlayer(this.#playback, "Collisions so far") : nothing}
        <div class="row">
          ${this.#renderLegend()} ${this.#renderLeaves()}
          <span class="group push" role="group" aria-label="Export">
            <span class="caption">Export</span>
            ${Object.keys(EXPORTS).map((name) => html`<button @click=${() => save(name)}>${name}</button>`)}
          </span>
        </div>
      </div>
    `;
  }

  #renderSummary(): TemplateResult {
    const { cloud, ending, stats } = this.scene.run;
    const result = this.#playback?.isAtEnd ? cloud?.result : "not yet";
    return html`
      <p class="summary" aria-live="polite">
        ${cloud ? html`<b>${cloud.title}: <span class="result">${result}</span></b>` : html`<b>${ending === "halted" ? "Halts" : "Cut short"}</b>`}
        <span class="muted"
          >· ${counted(this.scene.collisionCount, "collision")} · depth ${number(stats.depth ?? 0)}
          · up to ${counted(stats.peakSignals ?? 0, "signal")}</span
        >
        ${ending === "halted" ? nothing : html`<br />${sentence(ENDINGS[ending])}`}
      </p>
    `;
  }

  #renderLegend(): TemplateResult {
    const hidden = this.#stage.hiddenGroups;
    const toggle = (name: string): void => {
      const names = hidden.has(name)
        ? [...hidden].filter((other) => other !== name)
        : [...hidden, name];
      this.change({ hide: names.join(",") || undefined });
    };
    return html`
      <span class="group legend" role="group" aria-label="Show or hide">
        ${this.scene.groups.map(({ name, colour }) => html`<button class="quiet" aria-pressed=${!hidden.has(name)} .style=${tint(colour)} @click=${() => toggle(name)}>${name}</button>`)}
      </span>
    `;
  }

  /** Reaches any leaf, also by keyboard and where the branches are too small for labels. */
  #renderLeaves(): TemplateResult | typeof nothing {
    const levels = this.scene.run.cloud?.levels;
    if (!levels) return nothing;
    const leaf = this.#stop ? this.#tourLeaf : levels.map((_, level) => this.#path[level] ?? false);
    return html`
      <span class="group" role="group" aria-label="Leaf">
        ${this.#stop ? html`<span class="caption">The tour’s leaf</span>` : html`<button @click=${() => this.#flyTo(leaf)}>Fly to leaf</button>`}
        ${leaf.map((value, level) => html`<button class="quiet" title="Flip this variable" @click=${() => this.#flyTo(leaf.with(level, !value))}><code>${levels[level]}=${Number(value)}</code></button>`)}
      </span>
    `;
  }
}

customElements.define("satlab-explorer", Explorer);
