/** The row of views, and the chosen one. */

import { type TemplateResult, css, html, nothing } from "lit";
import { guard } from "lit/directives/guard.js";
import { until } from "lit/directives/until.js";
import type { LinkSettings } from "../../engine/links/link.js";
import { EXERCISE, VIEWS } from "../../views/index.js";
import type { View, ViewContext } from "../../views/shared/view.js";

/** The views that have a tab. `names` may leave some out. */
function viewsAmong(names: string[] | undefined): View[] {
  return VIEWS.filter(({ name }) => names?.includes(name) ?? true);
}

export function chosenView(settings: LinkSettings, names: string[] | undefined): View {
  return VIEWS.find(({ name }) => name === settings.view) ?? viewsAmong(names)[0] ?? VIEWS[0];
}

/** The view's element comes to life when its code has arrived. */
async function loadFailure({ load, title }: View): Promise<TemplateResult | typeof nothing> {
  try {
    await load?.();
    return nothing;
  } catch {
    return html`<p class="message problem" role="alert">
      The ${title} view could not be downloaded. Reload the page to try again; your text is kept.
    </p>`;
  }
}

export function renderViews(context: ViewContext, names: string[] | undefined): TemplateResult {
  const chosen = chosenView(context.settings, names);
  const views = VIEWS.filter((view) => view === chosen || viewsAmong(names).includes(view));
  const content = html`${guard([chosen], () => until(loadFailure(chosen)))}
  ${chosen.render(context)}`;
  if (views.length === 1)
    return html`<div class="view" role="group" aria-label=${chosen.title} tabindex="0">
      ${content}
    </div>`;
  const onKey = (event: KeyboardEvent): void => {
    const step = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (!step) return;
    const tabs = (event.currentTarget as Element).querySelectorAll("button");
    const next = tabs[(views.indexOf(chosen) + step + views.length) % views.length];
    next?.focus();
    next?.click();
  };
  return html`
    <div role="tablist" aria-label="Views" @keydown=${onKey}>
      ${views.map(
        ({ name, title }) => html`
          <button
            role="tab"
            id="tab-${name}"
            aria-selected=${name === chosen.name}
            tabindex=${name === chosen.name ? 0 : -1}
            @click=${() => context.change({ view: name })}
          >
            ${title}
          </button>
        `,
      )}
    </div>
    <div class="view" role="tabpanel" aria-labelledby="tab-${chosen.name}" tabindex="0">
      ${content}
    </div>
  `;
}

export function renderExercise(context: ViewContext): TemplateResult {
  return html`${guard([], () => until(loadFailure(EXERCISE)))} ${EXERCISE.render(context)}`;
}

export const tabStyles = css`
  [role="tablist"] {
    display: flex;
    flex: none;
    margin-top: 0.25rem;
    padding: 0 0.5rem;
    border-bottom: 1px solid var(--line);
    flex-wrap: wrap;
    container-type: inline-size;
  }
  /* The titles are about 25 em long in all. The gaps between them shrink first, then the type. */
  button[role="tab"] {
    min-height: 2.625rem;
    padding: 0 clamp(0.85cqi, (100cqi - 25rem) / 14, 0.75rem);
    font-size: min(1rem, 3.5cqi);
    border: none;
    border-radius: 0;
    background: none;
    color: var(--muted);
    font-weight: 600;
    outline-offset: -2px;
  }
  button[role="tab"][aria-selected="true"] {
    box-shadow: inset 0 -2px var(--accent);
    color: var(--accent);
  }
  .view {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-height: 0;
    overflow: auto;
    outline-offset: -2px;
  }
`;
