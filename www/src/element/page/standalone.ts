/**
 * The playground as one file. It fetches nothing, so it works from disk, and in a sandboxed iframe,
 * where every request would be one across origins.
 */

import { Engine } from "../../engine/api/engine.js";
import { browserPlatform } from "../../engine/browser/parts.js";
import InlineWorker from "../../engine/browser/worker.ts?worker&inline";
import { messageOf } from "../../engine/common/errors.js";
import { decodeLink, fromBase64Url } from "../../engine/links/link.js";
import { mounter } from "../embed/mount.js";
import { defineSatLab } from "../embed/sat-lab.js";
import { createSatLab } from "../embed/snippets.js";
import { PACKED_MODULE, compilePacked } from "../packed-module.js";
import { FIRST_EXAMPLE } from "../playground/examples/first.js";
import "./page.css";
import { startPage } from "./page.js";

const engine = new Engine(
  browserPlatform(
    () => compilePacked(new Response(fromBase64Url(PACKED_MODULE.replace(/^.*?,/, "")))),
    () => new InlineWorker(),
  ),
);
const meta = (name: string): string =>
  document.querySelector<HTMLMetaElement>(`meta[name="satlab-${name}"]`)?.content ?? "";
const site =
  meta("site") ||
  (location.protocol.startsWith("http") ? new URL(".", location.href).href : undefined);
const query = new URLSearchParams(location.search);

async function showEmbedded(): Promise<void> {
  const looks = ["theme", "readonly", "tabs"].flatMap((name) =>
    query.has(name) ? [[name, query.get(name)]] : [],
  );
  try {
    const state = (await decodeLink(location.hash)) ?? { text: FIRST_EXAMPLE, settings: {} };
    const main = document.createElement("main");
    main.append(createSatLab(state, Object.fromEntries(looks) as Record<string, string>));
    document.body.replaceChildren(main);
  } catch (error) {
    document.body.replaceChildren(
      Object.assign(document.createElement("p"), {
        role: "alert",
        textContent: `satlab cannot open this address: ${messageOf(error)}.`,
      }),
    );
  }
}

if (query.has("embed")) {
  defineSatLab(() => Promise.resolve(mounter(engine, site ?? location.pathname)));
  addEventListener("hashchange", () => void showEmbedded());
  void showEmbedded();
} else {
  startPage({ engine, site, standalone: () => Promise.resolve(document) }, meta("link"));
}
