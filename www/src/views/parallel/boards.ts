/** The boards, the size of their join, and the map of candidates. */

import { type TemplateResult, css, html, nothing } from "lit";
import type { JoinPicture } from "../../engine/common/core.js";
import type { TimedPicture } from "../../engine/pool/spread.js";
import { counted, number } from "../shared/words.js";

const MOST_BOARDS = 24;
const MOST_BARS = 200;

export function renderBoards(
  { boards, board_count: count, sizes, is_retired: isRetired }: JoinPicture,
  spell: (literal: number) => string,
): TemplateResult {
  const board = ({ id, variables, blocked }: JoinPicture["boards"][number]): TemplateResult => {
    const all = 2 ** variables.length;
    return html`<li class=${blocked === all ? "blocked" : ""} title="Board ${id}">
      <code>${variables.map(spell).join(" ")}</code>
      <span
        >${blocked === all ? "blocked" : `${number(all - blocked)} of ${number(all)} left`}</span
      >
    </li>`;
  };
  const most = sizes.reduce((most, size) => Math.max(most, size), 1);
  const every = Math.ceil(sizes.length / MOST_BARS);
  const summary = isRetired
    ? `It passed ${number(most - 1)} rows at board ${sizes.length}, and retired.`
    : `After ${counted(sizes.length, "board")}: ${counted(sizes.at(-1) ?? 1, "row")}, and ${number(most)} at most.`;
  return html`
    <h2 class="caption">${counted(count, "board")}</h2>
    <ul class="boards">
      ${boards.slice(0, MOST_BOARDS).map(board)}
      ${count > MOST_BOARDS ? html`<li>and ${number(count - MOST_BOARDS)} more</li>` : nothing}
    </ul>
    ${
      sizes.length > 0
        ? html`
            <h2 class="caption">Rows of the join, board by board (log scale)</h2>
            <div class="join" role="img" aria-label=${summary}>
              ${sizes.filter((_, index) => index % every === 0).map((size) => html`<span title=${number(size)} .style=${`height: ${(100 * Math.log1p(size)) / Math.log1p(most)}%`}></span>`)}
            </div>
            <p>${summary}</p>
          `
        : nothing
    }
  `;
}

export function renderMap({ map, cell_size: size }: TimedPicture): TemplateResult {
  const [done, all] = [map.reduce((sum, cell) => sum + cell, 0), map.length * size];
  const summary = `${number(done)} of ${counted(all, "candidate")} are settled.`;
  return html`
    <h2 class="caption">Candidates, from all false to all true</h2>
    <div
      class="map"
      role="img"
      aria-label=${summary}
      .style=${`--columns: ${Math.min(64, map.length)}`}
    >
      ${map.map((cell) => html`<span .style=${`--done: ${Math.round((100 * cell) / size)}%`}></span>`)}
    </div>
    <p>
      ${summary}
      <span class="muted"
        >A square holds ${number(size)}; the fuller its colour, the more of them.</span
      >
    </p>
  `;
}

export const boardStyles = css`
  .boards {
    display: flex;
    flex-wrap: wrap;
    gap: 0.25rem;
    font-size: 0.75rem;
    list-style: none;
  }
  .boards li {
    padding: 0.125rem 0.5rem;
    border: 1px solid var(--line);
    border-radius: 0.375rem;
    overflow-wrap: anywhere;
  }
  .boards span {
    color: var(--muted);
  }
  .boards .blocked {
    border-color: var(--no);
    background: var(--no-wash);
  }
  .join {
    display: flex;
    align-items: end;
    gap: 1px;
    height: 4rem;
    border-bottom: 1px solid var(--line);
  }
  .join span {
    flex: 0 1 1.5rem;
    background: var(--accent);
  }
  .map {
    display: grid;
    grid-template-columns: repeat(var(--columns), minmax(0, 1.5rem));
    gap: 1px;
  }
  .map span {
    height: 0.5rem;
    background: color-mix(in srgb, var(--accent) var(--done), var(--line));
  }
`;
