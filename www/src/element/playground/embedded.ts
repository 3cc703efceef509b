/** How the playground differs inside someone else's page. */

import { type TemplateResult, css, html, nothing } from "lit";
import { LONGEST_ADDRESS } from "../../engine/links/link.js";
import { icon } from "../../views/shared/icons.js";

export interface Embedded {
  theme: string | null;
  /** The views that have a tab, if not all. */
  tabs: string[] | undefined;
  isReadOnly: boolean;
  /** Goes back to what the author wrote. */
  reset: () => void;
}

export function renderFooter(
  { reset }: Embedded,
  isEdited: boolean,
  address: () => Promise<string>,
  saveInstead: () => void,
): TemplateResult {
  // A real link, so that it can be opened or copied in any way; it is brought up to date on approach.
  const update = async ({ currentTarget }: Event): Promise<void> => {
    (currentTarget as HTMLAnchorElement).href = await address();
  };
  const follow = (event: Event): void => {
    const href = (event.currentTarget as Element).getAttribute("href") ?? "";
    if (href.length <= LONGEST_ADDRESS) return;
    event.preventDefault();
    saveInstead();
  };
  return html`
    <div class="footer row">
      ${isEdited ? html`<button class="link" @click=${reset}>Start again</button>` : nothing}
      <a
        class="push"
        target="_blank"
        rel="noopener"
        href="about:blank"
        @pointerenter=${update}
        @pointerdown=${update}
        @focus=${update}
        @click=${follow}
        >${icon("logo")} Open in satlab</a
      >
    </div>
  `;
}

export const embeddedStyles = css`
  .frame.embedded {
    height: var(--satlab-height, 36rem);
    padding: 0.5rem 0.5rem 0;
    border-radius: 1.125rem;
  }
  .frame.embedded:has(.wide) {
    height: var(--satlab-height, 46rem);
  }
  .embedded.exercise {
    height: var(--satlab-height, auto);
  }
  .embedded.exercise .editor {
    min-height: 6rem;
  }
  .footer {
    min-height: 2rem;
    padding: 0 0.5rem;
    font-size: 0.8125rem;
  }
  .footer a {
    display: flex;
    align-items: center;
    gap: 0.25rem;
    color: var(--accent);
    font-weight: 600;
  }
  .embedded .understood {
    height: 5.5rem;
  }
  @container (max-width: 832px) {
    .frame.embedded,
    .frame.embedded:has(.wide) {
      height: auto;
      min-height: 0;
    }
    .embedded .editor {
      height: auto;
    }
    .embedded .cm-editor {
      max-height: 14rem;
    }
    .embedded .reading .understood {
      height: 4.5rem;
    }
    .exercise .results {
      order: -1;
    }
  }
`;
