/** The Examples and Generate menus. What is in them is downloaded when one is first opened. */

import { type TemplateResult, css, html, render } from "lit";
import type { Engine } from "../../engine/api/engine.js";
import type { LinkSettings } from "../../engine/links/link.js";
import { icon } from "../../views/shared/icons.js";

/** With no settings of its own, it keeps the task, the method and the view. */
export interface Made {
  title: string;
  text: string;
  settings?: LinkSettings | undefined;
}

export type Recipe = (engine: Engine) => Promise<Made>;

type Menu = (pick: (recipe: Recipe) => void, panel: HTMLElement) => TemplateResult;

export function renderMenus(generate: (recipe: Recipe) => void): TemplateResult {
  const menu = (
    id: string,
    title: string,
    load: () => Promise<{ renderMenu: Menu }>,
  ): TemplateResult => {
    const fill = async ({ target }: Event): Promise<void> => {
      const panel = target as HTMLElement;
      if (panel.querySelector("button")) return;
      const pick = (recipe: Recipe): void => {
        panel.hidePopover();
        generate(recipe);
      };
      const failure = html`<p role="alert">
        This menu could not be downloaded. Reload the page to try again.
      </p>`;
      render(
        await load().then(
          ({ renderMenu }) => renderMenu(pick, panel),
          () => failure,
        ),
        panel,
      );
    };
    return html`
      <button class="quiet menu" popovertarget=${id}>${title} ${icon("down")}</button>
      <div id=${id} class="panel" popover @beforetoggle=${fill}></div>
    `;
  };
  return html`${menu("examples", "Examples", () => import("./examples/menu.js"))}${menu("generate", "Generate", () => import("./generate.js"))}`;
}

export const menuStyles = css`
  #examples h2 {
    padding: 0.75rem 0.75rem 0.125rem;
  }
  #examples section {
    break-inside: avoid;
  }
  @media (min-width: 832px) {
    #examples > div {
      width: 42rem;
      columns: 2;
    }
  }
  #examples {
    inset: 3.5rem auto auto clamp(0.75rem, 100vw - 24rem, 8.5rem);
    padding: 0.5rem;
  }
  #examples button {
    display: grid;
    width: 100%;
    padding: 0.4rem 0.75rem;
    text-align: left;
  }
  #examples .muted {
    font-size: 0.8125rem;
    font-weight: 400;
  }
  #generate {
    inset: 3.5rem auto auto clamp(0.75rem, 100vw - 21rem, 15.5rem);
    width: 20rem;
    font-size: 0.9375rem;
  }
  #generate form {
    margin-top: 0.75rem;
    display: grid;
    gap: 0.5rem;
  }
  #generate select {
    flex: 1;
  }

  #generate label {
    display: flex;
    justify-content: space-between;
  }
  #generate input {
    width: 7rem;
  }
`;
