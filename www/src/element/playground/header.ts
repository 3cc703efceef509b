/** The top bar, and the panels that drop from it. */

import { type TemplateResult, css, html, nothing } from "lit";
import { lengthWarning } from "../../engine/links/link.js";
import { icon } from "../../views/shared/icons.js";
import { counted, sentence } from "../../views/shared/words.js";
import { renderHelp } from "./help.js";
import { type Made, type Recipe, renderMenus } from "./menus.js";

export interface SharedLink {
  url: string;
  isCopied: boolean;
}

export interface HeaderActions {
  openExample: (example: Made) => void;
  openFiles: (files: File[]) => void;
  share: () => void;
  saveFile: () => void;
  /** Makes the content of the Embed panel. */
  embed: () => Promise<HTMLElement>;
  generate: (recipe: Recipe) => void;
}

export function renderHeader(
  actions: HeaderActions,
  shared: SharedLink | undefined,
): TemplateResult {
  // Emptied when it closes, which stops the preview's work.
  const fillEmbed = async ({ target, newState }: ToggleEvent): Promise<void> => {
    const failure = "This panel could not be downloaded. Reload the page to try again.";
    (target as HTMLElement).replaceChildren(
      newState === "open" ? await actions.embed().catch(() => failure) : "",
    );
  };
  const browse = (event: Event): void => {
    ((event.currentTarget as Element).nextElementSibling as HTMLInputElement).click();
  };
  const onChosen = (event: Event): void => {
    const input = event.target as HTMLInputElement;
    actions.openFiles(Array.from(input.files ?? []));
    // Or choosing the same file again would do nothing.
    input.value = "";
  };
  return html`
    <header>
      <h1>${icon("logo")}<span>satlab</span></h1>
      ${renderMenus(actions.generate)}
      <button class="quiet" @click=${browse}>Open</button>
      <input type="file" hidden @change=${onChosen} />
      <button class="quiet push" popovertarget="help">Help</button>
      ${renderHelp()}
      <button class="quiet" popovertarget="embed">Embed</button>
      <div
        id="embed"
        class="panel"
        popover
        role="dialog"
        aria-label="Embed"
        @beforetoggle=${fillEmbed}
      ></div>
      <button class="primary" @click=${actions.share}>Share</button>
      <div id="shared" class="panel" popover>
        ${shared ? renderShared(shared, actions.saveFile) : nothing}
      </div>
    </header>
  `;
}

function renderShared({ url, isCopied }: SharedLink, saveFile: () => void): TemplateResult {
  const warning = lengthWarning(url.length);
  return html`
    <p role="alert">
      <b>${isCopied ? "Link copied." : "Copy this link."}</b> It holds the whole formula and your
      settings.
    </p>
    <input
      readonly
      aria-label="Link"
      .value=${url}
      @focus=${(event: Event) => (event.target as HTMLInputElement).select()}
    />
    <p class="muted">${counted(url.length, "character")}. ${warning ? sentence(warning) : ""}</p>
    ${warning ? html`<button @click=${saveFile}>Download the file</button>` : nothing}
  `;
}

export const headerStyles = css`
  header {
    display: flex;
    align-items: center;
    gap: 0.25rem;
    padding: 0.625rem 0.25rem;
  }
  h1 {
    display: flex;
    align-items: center;
    gap: 0.5rem;
    margin-right: 1rem;
    font-size: 1.375rem;
    letter-spacing: -0.02em;
  }
  h1 .icon {
    width: 2rem;
    height: 2rem;
    border-radius: 0.5rem;
    background: var(--accent);
    color: var(--card);
    stroke-width: 2.1;
  }
  .menu {
    display: flex;
    align-items: center;
    padding-right: 0.375rem;
  }
  .panel {
    inset: 3.5rem 0.75rem auto auto;
    max-width: calc(100vw - 1.5rem);
    max-height: calc(100dvh - 4.25rem);
    margin: 0;
    padding: 1.25rem;
    border: 1px solid var(--line);
    border-radius: 0.875rem;
    background: var(--card);
    color: inherit;
    box-shadow: var(--shadow);
  }
  #embed {
    width: 60rem;
  }
  #shared {
    width: 28rem;
    font-size: 0.9375rem;
  }
  #shared button {
    margin-top: 0.625rem;
  }
  #shared input {
    width: 100%;
    margin: 0.625rem 0;
    font: 0.8125rem var(--mono);
  }
  @container (max-width: 480px) {
    header {
      gap: 0;
      padding-inline: 0;
      font-size: 0.875rem;
    }

    header > button {
      padding: 0 0.3rem;
    }
    .menu .icon {
      display: none;
    }
    /* There is no room for it; the name stays for screen readers. */
    h1 {
      position: absolute;
      opacity: 0;
      pointer-events: none;
    }
  }
`;
