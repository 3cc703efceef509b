/** The site's own page. */

import { engine } from "../site-engine.js";
import { startPage } from "./page.js";

const site = new URL(".", location.href).href;

async function standalone(): Promise<Document> {
  const response = await fetch(`${site}standalone.html`);
  return new DOMParser().parseFromString(await response.text(), "text/html");
}

startPage({ engine, site, standalone });
