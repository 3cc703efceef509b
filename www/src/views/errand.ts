import type { ReactiveControllerHost } from "lit";
import { messageOf } from "../engine/errors.js";
import { sentence } from "./words.js";

/** Work that an element starts for the user. A new errand cancels the one before it. */
export class Errand<Value> {
  isBusy = false;
  value: Value | undefined;
  problem: string | undefined;
  readonly #host: ReactiveControllerHost;
  #current = new AbortController();

  constructor(host: ReactiveControllerHost) {
    this.#host = host;
    host.addController({ hostDisconnected: () => this.clear() });
  }

  async run(work: (signal: AbortSignal) => Promise<Value>): Promise<void> {
    this.stop();
    const mine = (this.#current = new AbortController());
    [this.isBusy, this.problem] = [true, undefined];
    this.#host.requestUpdate();
    const [ending] = await Promise.allSettled([work(mine.signal)]);
    if (mine !== this.#current) return;
    this.isBusy = false;
    if (ending.status === "fulfilled") this.value = ending.value;
    else this.problem = sentence(messageOf(ending.reason));
    this.#host.requestUpdate();
  }

  /** The work then ends with what it has. */
  stop(): void {
    this.#current.abort();
  }

  /** Stops, and forgets what comes of it. */
  clear(): void {
    this.stop();
    this.#current = new AbortController();
    [this.isBusy, this.value, this.problem] = [false, undefined, undefined];
  }
}
