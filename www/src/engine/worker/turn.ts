/** How long a job works before it looks for messages. */
const SLICE_MS = 15;
const PROGRESS_MS = 100;

/** A job's hold on its worker. */
export class Turn<Update> {
  isStopped = false;
  readonly send: (update: Update) => void;
  readonly #readMessages: () => Promise<void>;
  #breathedAt = performance.now();
  #reportedAt = performance.now();

  constructor(send: (update: Update) => void, readMessages: () => Promise<void>) {
    this.send = send;
    this.#readMessages = readMessages;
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
    return !this.isStopped;
  }
}
