/**
 * The site's copy of the module is packed with xz, which leaves a quarter less than a host's gzip and needs
 * no set-up there. Its name ends in .wasm all the same, since hosts refuse or unpack other endings.
 */

import { MODULE_BYTES } from "../engine/common/core.js";
// eslint-disable-next-line no-restricted-imports -- the module's bytes, not its bindings
import address from "../engine/generated/satlab.xz.wasm?url";
import type { OnLoading } from "../engine/pool/platform.js";

export const PACKED_MODULE = address;
/** Each is a new drawing of the page, on the thread that unpacks. */
const PROGRESS_STEPS = 12;

/** Unpacks and compiles it while it arrives. */
export async function compilePacked(
  { ok, status, body }: Response,
  onLoading?: OnLoading,
): Promise<WebAssembly.Module> {
  if (!ok || !body) throw new Error(`its WebAssembly file gave HTTP status ${status}`);
  const { XzReadableStream } = await import("xz-decompress");
  let [bytes, shown] = [0, 0];
  const counting = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, output) {
      const steps = Math.floor((PROGRESS_STEPS * (bytes += chunk.length)) / MODULE_BYTES);
      if (steps > shown) onLoading?.((shown = steps) / PROGRESS_STEPS);
      output.enqueue(chunk);
    },
  });
  const headers = { "content-type": "application/wasm" };
  try {
    return await WebAssembly.compileStreaming(
      new Response(new XzReadableStream(body).pipeThrough(counting), { headers }),
    );
  } catch (error) {
    if (error instanceof WebAssembly.CompileError) throw error;
    throw new Error("its WebAssembly file is damaged or cut off", { cause: error });
  }
}
