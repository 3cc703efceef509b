/** The one engine of a page that loads satlab from its site, which may be on another origin. */

import { Engine } from "../engine/api/engine.js";
import { fetchModule } from "../engine/browser/fetch-module.js";
import { browserPlatform } from "../engine/browser/parts.js";
import workerPath from "../engine/browser/worker.ts?worker&url";
import type { OnLoading } from "../engine/pool/platform.js";

const script = new URL(workerPath, location.href);
let relay: string | undefined;

/** A worker's script must be of the page's own origin, but may then import any other. */
function startWorker(): Worker {
  if (script.origin === origin) return new Worker(script);
  relay ??= URL.createObjectURL(
    new Blob([`importScripts(${JSON.stringify(script.href)})`], { type: "text/javascript" }),
  );
  return new Worker(relay);
}

let tries = 0;
// The module's name has its hash, so any cached copy is current, unless that is what failed.
const compile = (onLoading?: OnLoading): Promise<WebAssembly.Module> =>
  fetchModule(onLoading, tries++ === 0 ? "force-cache" : "reload");

export const engine = new Engine(browserPlatform(compile, startWorker));
// The page's scripts have all arrived by now, and the network would be idle while they start.
engine.preload();
