import { PROGRESS_MS } from "../protocol.js";

/** How long a job works before it looks for messages. */
const SLICE_MS = 1;

/** How often a job that waits shows that its worker is alive. */
const WAITING_MS = 1000;

/** A job's hold on its worker. */
export class Turn<Update> {
  readonly send: (update: Update) => void;
  readonly #readMessages: () => Promise<void>;
  readonly #inbox: Uint8Array[] = [];
  #isStopped = false;
  #receiptsDue = 0;
  #onReceipt: ((message: Uint8Array) => void) | undefined;
  #wake: (() => void) | undefined;
  #breathedAt = performance.now();
  #reportedAt = performance.now();

  constructor(send: (update: Update) => void, readMessages: () => Promise<void>) {
    this.send = send;
    this.#readMessages = readMessages;
  }

  stop(): void {
    this.#isStopped = true;
    this.#wake?.();
  }

  tell(message: Uint8Array): void {
    this.#inbox.push(message);
    this.#wake?.();
  }

  /** The host will answer the update that is being sent. The job gets at most one ahead of it. */
  expectReceipt(onReceipt: (message: Uint8Array) => void): void {
    this.#receiptsDue++;
    this.#onReceipt = onReceipt;
  }

  /** What the host has told the job since it last asked. */
  takeMessages(): Uint8Array[] {
    return this.#inbox.splice(0);
  }

  /** Sleeps until there is a message, or for a while. */
  async wait(): Promise<void> {
    if (this.#inbox.length > 0 || this.#isStopped) return;
    let timer: ReturnType<typeof setTimeout> | undefined;
    await new Promise<void>((resolve) => (timer = setTimeout((this.#wake = resolve), WAITING_MS)));
    clearTimeout(timer);
  }

  /** Call between small steps of work. Reports now and then, and says whether to go on. */
  async breathe(report: () => Update): Promise<boolean> {
    const now = performance.now();
    if (now - this.#reportedAt >= PROGRESS_MS) {
      this.#reportedAt = now;
      this.send(report());
    }
    if (now - this.#breathedAt >= SLICE_MS) {
      await this.#readMessages();
      this.#breathedAt = performance.now();
    }
    while (this.#receiptsDue > (this.#inbox.length > 0 ? 0 : 1) && !this.#isStopped) {
      await this.wait();
      for (const receipt of this.takeMessages()) {
        this.#receiptsDue--;
        this.#onReceipt?.(receipt);
      }
    }
    return !this.#isStopped;
  }
}
