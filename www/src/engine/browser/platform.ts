/** The npm package's platform, written so that any bundler finds its files. */

import { browserPlatform, relayTo } from "./parts.js";

/** Only if this file is as it was published, and on another origin such as a CDN's. */
const [, folder] = /^(https?:.*\/)platform\.js$/.exec(import.meta.url) ?? [];
const foreignScript = folder && !folder.startsWith(`${globalThis.origin}/`) && `${folder}worker.js`;

/** Compiles the module while it arrives. */
async function fetchModule(): Promise<WebAssembly.Module> {
  const response = await fetch(new URL("../generated/satlab_bg.wasm", import.meta.url));
  if (!response.ok) throw new Error(`its WebAssembly file gave HTTP status ${response.status}`);
  // Browsers keep the compiled code only for the response itself; but some hosts send no type.
  const headers = { "content-type": "application/wasm" };
  const isTyped = response.headers.get("content-type") === headers["content-type"];
  return WebAssembly.compileStreaming(
    isTyped ? response : new Response(response.body, { headers }),
  );
}

export const platform = browserPlatform(fetchModule, () =>
  foreignScript
    ? new Worker(relayTo(`import ${JSON.stringify(foreignScript)}`), { type: "module" })
    : new Worker(new URL("./worker.js", import.meta.url), { type: "module" }),
);
