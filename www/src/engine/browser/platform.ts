import type { FromWorker, Platform } from "../protocol.js";

export const platform: Platform = {
  get cores() {
    return navigator.hardwareConcurrency;
  },

  edition: "starter",

  async compile(edition) {
    // Spelt out, so that bundlers find both files.
    const response = await fetch(
      edition === "full"
        ? new URL("../generated/full/satlab_bg.wasm", import.meta.url)
        : new URL("../generated/starter/satlab_bg.wasm", import.meta.url),
    );
    if (!response.ok) throw new Error(`its WebAssembly file gave HTTP status ${response.status}`);
    // Not `compileStreaming`, which needs a Content-Type that some course hosts do not send.
    return WebAssembly.compile(await response.arrayBuffer());
  },

  spawn(onMessage, onDeath) {
    const worker = new Worker(new URL("./worker.js", import.meta.url), { type: "module" });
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
