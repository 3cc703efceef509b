/** For a page that loads satlab from its site, which may be on another origin. */

import { browserPlatform, relayTo } from "../engine/browser/parts.js";
import workerPath from "../engine/browser/worker.ts?worker&url";
import type { OnLoading } from "../engine/pool/platform.js";
import { PACKED_MODULE, compilePacked } from "./packed-module.js";

const script = new URL(workerPath, location.href);
const startWorker = (): Worker =>
  new Worker(
    script.origin === origin ? script : relayTo(`importScripts(${JSON.stringify(script.href)})`),
  );

let tries = 0;
async function compile(onLoading?: OnLoading): Promise<WebAssembly.Module> {
  onLoading?.(0);
  // The module's name has its hash, so any cached copy is current, unless that is what failed.
  const cache = tries++ === 0 ? "force-cache" : "reload";
  // The site's own page asks for it before any script has arrived.
  const page = globalThis as { satlabModule?: Promise<Response | undefined> };
  const early = await page.satlabModule;
  delete page.satlabModule;
  return compilePacked(early ?? (await fetch(PACKED_MODULE, { cache })), onLoading);
}

export const platform = browserPlatform(compile, startWorker);
