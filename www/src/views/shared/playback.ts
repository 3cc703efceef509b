/** Where the present is in a run, and the buttons that move it. */

import { type TemplateResult, css, html } from "lit";
import { live } from "lit/directives/live.js";
import { icon } from "./icons.js";
import { number } from "./words.js";

const PLAY_SECONDS = 20;
const LEAST_STEPS_A_SECOND = 1;

export class Playback {
  readonly total: number;
  #cursor: number;
  #frameRequest: number | undefined;
  readonly #onChange: (wasStep: boolean) => void;

  constructor(total: number, step: number, onChange: (wasStep: boolean) => void) {
    this.total = total;
    this.#cursor = this.#clamp(step);
    this.#onChange = onChange;
  }

  get step(): number {
    return Math.floor(this.#cursor);
  }

  get isPlaying(): boolean {
    return this.#frameRequest !== undefined;
  }

  get isAtEnd(): boolean {
    return this.#cursor === this.total;
  }

  /** Between two steps while it plays. */
  get cursor(): number {
    return this.#cursor;
  }

  goTo(step: number, wasStep = false): void {
    this.pause();
    this.#cursor = this.#clamp(step);
    this.#onChange(wasStep);
  }

  stepBy(steps: number): void {
    this.goTo(this.step + steps, true);
  }

  toggle(): void {
    if (this.isPlaying) {
      this.goTo(this.step);
      return;
    }
    if (this.isAtEnd) this.#cursor = 0;
    const rate = Math.max(LEAST_STEPS_A_SECOND, this.total / PLAY_SECONDS) / 1000;
    let last = performance.now();
    const tick = (): void => {
      const elapsed = Math.min(100, performance.now() - last);
      last = performance.now();
      this.#cursor = this.#clamp(this.#cursor + elapsed * rate);
      this.#frameRequest = this.isAtEnd ? undefined : requestAnimationFrame(tick);
      this.#onChange(false);
    };
    tick();
  }

  pause(): void {
    if (this.#frameRequest !== undefined) cancelAnimationFrame(this.#frameRequest);
    this.#frameRequest = undefined;
  }

  #clamp(step: number): number {
    return step < this.total ? Math.max(0, step) : this.total;
  }
}

export function renderPlayer(playback: Playback, label: string): TemplateResult {
  const total = playback.total;
  const button = (
    title: string,
    name: Parameters<typeof icon>[0],
    run: () => void,
  ): TemplateResult =>
    html`<button
      class=${name === "play" || name === "pause" ? "primary" : "quiet"}
      aria-label=${title}
      title=${title}
      @click=${run}
    >
      ${icon(name)}
    </button>`;
  return html`
    <div class="player">
      ${button("Go to the start", "first", () => playback.goTo(0))}
      ${button("Step back", "back", () => playback.stepBy(-1))}
      ${button(playback.isPlaying ? "Pause" : "Play", playback.isPlaying ? "pause" : "play", () => playback.toggle())}
      ${button("Step forward", "forward", () => playback.stepBy(1))}
      ${button("Go to the end", "last", () => playback.goTo(total))}
      <input
        type="range"
        aria-label=${label}
        min="0"
        max=${total}
        .value=${live(String(playback.step))}
        @input=${(event: Event) => playback.goTo((event.target as HTMLInputElement).valueAsNumber)}
      />
      <span class="count muted" .style=${`min-width: ${2 * number(total).length + 2}ch`}
        >${number(playback.step)} / ${number(total)}</span
      >
    </div>
  `;
}

export const playerStyles = css`
  .player {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
  }
  .player button {
    display: grid;
    place-items: center;
    width: 2.25rem;
    min-height: 2rem;
    padding: 0;
    font-size: 1rem;
  }
  .player input {
    flex: 1 1 6rem;
    min-width: 0;
    margin: 0.5rem;
  }
  .count {
    font-variant-numeric: tabular-nums;
    text-align: right;
  }
`;
