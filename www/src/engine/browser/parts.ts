/** What every browser platform has, wherever its module and its worker's script come from. */

import type { Platform } from "../pool/platform.js";
import type { FromWorker } from "../worker/protocol.js";

/** A module whose one function makes a vector. */
const SIMD_PROBE = [
  0, 97, 115, 109, 1, 0, 0, 0, 1, 5, 1, 96, 0, 1, 123, 3, 2, 1, 0, 10, 8, 1, 6, 0, 65, 0, 253, 15,
  11,
];

const relays = new Map<string, string>();

/** A worker's script must be of the page's own origin, but its `code` may then import any other. */
export function relayTo(code: string): string {
  const relay =
    relays.get(code) ?? URL.createObjectURL(new Blob([code], { type: "text/javascript" }));
  relays.set(code, relay);
  return relay;
}

export function browserPlatform(compile: Platform["compile"], startWorker: () => Worker): Platform {
  return {
    get cores() {
      return navigator.hardwareConcurrency;
    },

    async compile(onLoading) {
      if (typeof WebAssembly !== "object" || !WebAssembly.validate(new Uint8Array(SIMD_PROBE)))
        throw new Error(
          "this browser lacks WebAssembly with SIMD; a current Chrome, Edge, Firefox or Safari has it",
        );
      return compile(onLoading);
    },

    spawn(onMessage, onDeath) {
      const worker = startWorker();
      worker.onmessage = (event: MessageEvent<FromWorker>) => {
        onMessage(event.data);
      };
      worker.onerror = (event) => {
        event.preventDefault();
        onDeath(event.message || "its script did not load");
      };
      return {
        post: worker.postMessage.bind(worker),
        setBusy: () => undefined,
        terminate: worker.terminate.bind(worker),
      };
    },
  };
}
