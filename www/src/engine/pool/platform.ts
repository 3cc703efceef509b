import type { FromWorker, ToWorker } from "../worker/protocol.js";

export interface WorkerPort {
  post(message: ToWorker): void;
  /** Whether the worker keeps a Node process from ending. */
  setBusy(isBusy: boolean): void;
  terminate(): void;
}

/** Gets the share of the module that has been downloaded, from 0 to 1. */
export type OnLoading = (share: number) => void;

/** All that differs between a browser and Node. */
export interface Platform {
  cores: number;
  compile(onLoading?: OnLoading): Promise<WebAssembly.Module>;
  spawn(onMessage: (message: FromWorker) => void, onDeath: (cause: string) => void): WorkerPort;
}
