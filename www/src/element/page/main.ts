/** The site's own page. */

import { engine } from "../site-engine.js";
import { startPage } from "./page.js";

/** From the module to the answer, with time to spare. */
const FIRST_ANSWER_MS = 500;

const site = new URL(".", location.href).href;

async function standalone(): Promise<Document> {
  const response = await fetch(`${site}standalone.html`);
  return new DOMParser().parseFromString(await response.text(), "text/html");
}

startPage({ engine, site, standalone });

// Late, so as not to hold the first answer up. A browser may refuse, or lack the means.
engine
  .preload()
  .then(() => new Promise((resolve) => setTimeout(resolve, FIRST_ANSWER_MS)))
  .then(() => navigator.serviceWorker.register(`${site}sw.js`))
  .catch(() => undefined);
