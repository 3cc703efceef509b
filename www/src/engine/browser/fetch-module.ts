import type { Edition } from "../protocol.js";

/** Not for `compileStreaming`, which needs a Content-Type that some course hosts do not send. */
export async function fetchModule(edition: Edition): Promise<ArrayBuffer> {
  // Spelt out, so that bundlers find both files.
  const response = await fetch(
    edition === "full"
      ? new URL("../generated/full/satlab_bg.wasm", import.meta.url)
      : new URL("../generated/starter/satlab_bg.wasm", import.meta.url),
  );
  if (!response.ok) throw new Error(`its WebAssembly file gave HTTP status ${response.status}`);
  return response.arrayBuffer();
}
