import { MODULE_BYTES } from "../common/core.js";
import type { OnLoading } from "../pool/platform.js";

/** Compiles the module while it arrives. */
export async function fetchModule(
  onLoading?: OnLoading,
  cache: RequestCache = "default",
): Promise<WebAssembly.Module> {
  onLoading?.(0);
  const response = await fetch(new URL("../generated/satlab_bg.wasm", import.meta.url), { cache });
  if (!response.ok) throw new Error(`its WebAssembly file gave HTTP status ${response.status}`);
  let bytes = 0;
  const write = ({ length }: Uint8Array): void =>
    onLoading?.(Math.min(1, (bytes += length) / MODULE_BYTES));
  // Browsers keep the compiled code only for the response itself; but some hosts send no type.
  const headers = { "content-type": "application/wasm" };
  const counting = response.clone().body?.pipeTo(new WritableStream({ write }));
  const isTyped = response.headers.get("content-type") === headers["content-type"];
  const typed = isTyped ? response : new Response(response.body, { headers });
  return (await Promise.all([WebAssembly.compileStreaming(typed), counting]))[0];
}
