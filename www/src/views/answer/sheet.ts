/** Numbered clauses, as the rows of a list and as a graph. Both light up the same ones. */

import { type TemplateResult, css, html, nothing } from "lit";
import type { Sheet } from "../../engine/common/core.js";
import { type Edge, type Vertex, renderGraph } from "../graph/graph.js";

/** Of more clauses, only the nearest ancestors of one are drawn. */
const MOST_DRAWN = 45;
const NEAREST = 19;

export interface Lighting {
  /** The indices of the clauses in hand. */
  marked: number[];
  /** Those that they come from, or that a hint points at. */
  related: number[];
  onPick: (index: number) => void;
  onPoint?: (index: number | undefined) => void;
}

function lookOf(index: number, { marked, related }: Lighting): string {
  return marked.includes(index) ? "marked" : related.includes(index) ? "related" : "";
}

export function renderRow(
  { wording }: Sheet,
  index: number,
  lighting: Lighting,
  reason: unknown = wording[index]?.[1],
): TemplateResult {
  const { marked, onPick, onPoint } = lighting;
  return html`<li
    class=${lookOf(index, lighting)}
    @pointerenter=${() => onPoint?.(index)}
    @pointerleave=${() => onPoint?.(undefined)}
  >
    <button class="clause" aria-pressed=${marked.includes(index)} @click=${() => onPick(index)}>
      <span class="muted">${index + 1}</span> <code>${wording[index]?.[0]}</code>
    </button>
    <small class="muted">${reason}</small>
  </li>`;
}

export function renderHelpers({ helpers }: Sheet): TemplateResult | typeof nothing {
  if (helpers.length === 0) return nothing;
  return html`<ul class="helpers" aria-label="Helper variables" tabindex="0">
    ${helpers.map(({ name, meaning }) => html`<li><code>${name}</code> stands for <code>${meaning}</code></li>`)}
  </ul>`;
}

/** Clauses that nothing has been done with are left out. `centre` is for a sheet that is too long. */
export function renderDerivation(
  { steps, wording }: Sheet,
  centre: number,
  lighting: Lighting,
): TemplateResult {
  let shown = new Set(steps.flatMap(({ from }, index) => (from ? [...from, index] : [])));
  const isWhole = shown.size <= MOST_DRAWN;
  if (!isWhole || shown.size === 0) shown = new Set([centre]);
  for (const index of isWhole ? [] : shown)
    if (shown.size < NEAREST) steps[index]?.from?.forEach((parent) => shown.add(parent));

  const vertices = [...shown].map((index): Vertex => {
    const { from, clause } = steps[index] ?? {};
    return {
      id: String(index),
      label: wording[index]?.[0] ?? "",
      tag: String(index + 1),
      look: `${from ? "" : "leaf"} ${clause?.length === 0 ? "no" : ""} ${lookOf(index, lighting)}`,
    };
  });
  const edges = [...shown].flatMap((index) =>
    (steps[index]?.from ?? [])
      .filter((parent) => shown.has(parent))
      .map((parent): Edge => ({
        from: String(parent),
        to: String(index),
        look: lighting.marked.includes(index) ? "lit" : "",
      })),
  );
  return html`
    ${renderGraph({
      description: "The same clauses as a graph, with an arrow from each to its resolvents.",
      direction: "TB",
      hasArrows: true,
      longestLabel: 28,
      vertices,
      edges,
      inSight: String(centre),
      onPick: (id) => lighting.onPick(Number(id)),
      onPoint: (id) => lighting.onPoint?.(id === undefined ? undefined : Number(id)),
    })}
    ${isWhole ? nothing : html`<p class="muted">Only the last steps towards clause ${centre + 1} are drawn.</p>`}
  `;
}

export const sheetStyles = css`
  .sheet {
    display: flex;
    flex-wrap: wrap;
    align-items: start;
    gap: 0.75rem 1.5rem;
  }
  .sheet > div {
    display: grid;
    flex: 1 1 17rem;
    grid-template-columns: minmax(0, 1fr);
    gap: 0.5rem;
    min-width: 0;
  }
  .sheet > div + div {
    flex: 3 1 20rem;
  }
  .sheet ol {
    display: grid;
    gap: 2px;
    margin: 0;
    padding: 0;
  }
  .sheet ol li {
    display: flex;
    flex-wrap: wrap;
    align-items: baseline;
    justify-content: end;
    padding-right: 0.5rem;
    border: 2px solid transparent;
    border-radius: 0.5rem;
  }
  .sheet li.marked {
    border-color: var(--accent);
    background: var(--accent-wash);
  }
  .sheet li.related {
    border: 2px dotted var(--accent);
  }
  .sheet button.clause {
    display: flex;
    flex: auto;
    align-items: baseline;
    gap: 0.625rem;
    min-height: 0;
    padding: 0.1875rem 0.5rem;
    border: none;
    background: none;
    text-align: left;
    white-space: normal;
    overflow-wrap: anywhere;
  }
  .clause span {
    flex: none;
    min-width: 2ch;
    font-size: 0.8125rem;
    text-align: right;
  }
  .sheet small {
    font-size: 0.8125rem;
  }
  .helpers {
    max-height: 8rem;
    list-style: none;
    overflow: auto;
    overflow-wrap: anywhere;
  }
`;
