/** The race of `auto`: a lane for each solver, and what they pass to each other. */

import { type TemplateResult, css, html, nothing } from "lit";
import { type Lane, type RacePicture } from "../../engine/pool/race-log.js";
import { counted, duration, number } from "../shared/words.js";

const FATES = { won: "won", stopped: "", lost: "lost" };

export function renderRace(
  { lanes, now, passesModels, latest }: RacePicture,
  spell: (literal: number) => string,
): TemplateResult {
  const noun = passesModels ? "model" : "clause";
  const at = (time: number): string => `${(100 * time) / now}%`;
  const lane = (
    { from, to = now, fate, conflicts, passes, sent, received }: Lane,
    member: number,
  ): TemplateResult => html`
    <li class="lane">
      <span>Solver ${member + 1}</span>
      <span class="track">
        ${from === undefined ? nothing : html`<span class="bar ${fate ?? ""}" .style=${`left: ${at(from)}; width: ${at(to - from)}`}>${fate ? FATES[fate] : ""}</span>`}
        ${passes.map((time) => html`<span class="pass" .style=${`left: ${at(time)}`}></span>`)}
      </span>
      <span class="muted">
        ${from === undefined ? "not needed" : html`${counted(conflicts, "conflict")}<br />${number(sent)} sent, ${number(received)} received`}
      </span>
    </li>
  `;
  const isAlone = lanes.filter(({ from }) => from !== undefined).length < 2;
  return html`
    <h2 class="caption">The race, over ${duration(now / 1000)}</h2>
    <ul class="lanes race" aria-label="Solvers">
      ${lanes.map(lane)}
    </ul>
    <p>
      ${isAlone ? (lanes.length > 1 ? "One solver starts alone. The others join only once its search proves long." : "With one worker there is no race.") : `Each ◆ is a batch of ${noun}s that a solver has passed to the others.`}
    </p>
    ${
      latest.length > 0
        ? html`<h2 class="caption">The latest clauses passed</h2>
            <ul class="passed" aria-label="Passed clauses">
              ${latest.map(({ member, clause }) => html`<li><span class="muted">From ${member + 1}</span> <code>${clause.map(spell).join(" ∨ ")}</code></li>`)}
            </ul>`
        : nothing
    }
  `;
}

export const raceStyles = css`
  .race .lane {
    grid-template-columns: 4rem minmax(0, 1fr) min(12.5rem, 40%);
    min-height: 2.25rem;
    line-height: 1.25;
  }
  .bar.won {
    background: var(--yes);
  }
  .pass {
    position: absolute;
    bottom: -0.25rem;
    width: 0.4rem;
    height: 0.4rem;
    margin-left: -0.2rem;
    outline: 1px solid var(--card);
    background: var(--caution);
    rotate: 45deg;
  }
  .passed {
    list-style: none;
  }
  .passed li {
    white-space: nowrap;
    overflow: hidden;
    text-overflow: ellipsis;
  }
`;
