import { type FromWorker, type JobMessage, PROGRESS_MS } from "./protocol.js";

/** How often a job that waits shows that its worker is alive. */
const WAITING_MS = 1000;

/** Ends a job that is stopped before it has anything to reply with. */
export class Stopped extends Error {}

/** A job's hold on its worker. */
export class JobContext<Update> {
  readonly send: (update: Update) => void;
  readonly #post: (message: FromWorker) => void;
  readonly #readMessages: () => Promise<void>;
  readonly #inbox: JobMessage[] = [];
  #isStopped = false;
  #receiptsDue = 0;
  #onReceipt: ((clauses: Int32Array[]) => void) | undefined;
  #wake: (() => void) | undefined;
  #reportedAt = performance.now();

  constructor(post: (message: FromWorker) => void, readMessages: () => Promise<void>) {
    this.send = (update) => post({ type: "update", update });
    this.#post = post;
    this.#readMessages = readMessages;
  }

  stop(): void {
    this.#isStopped = true;
    this.#wake?.();
  }

  tell(message: JobMessage): void {
    this.#inbox.push(message);
    this.#wake?.();
  }

  /** The host will answer the update that is being sent. The job gets at most one ahead of it. */
  expectReceipt(onReceipt: (clauses: Int32Array[]) => void): void {
    this.#receiptsDue++;
    this.#onReceipt = onReceipt;
  }

  /** What the host has told the job since it last asked. */
  takeMessages(): JobMessage[] {
    return this.#inbox.splice(0);
  }

  /** Sleeps until there is a message, or for a while. */
  async wait(): Promise<void> {
    if (this.#inbox.length > 0 || this.#isStopped) return;
    let timer: ReturnType<typeof setTimeout> | undefined;
    await new Promise<void>((resolve) => (timer = setTimeout((this.#wake = resolve), WAITING_MS)));
    clearTimeout(timer);
  }

  #isReportDue(): boolean {
    const now = performance.now();
    if (now - this.#reportedAt < PROGRESS_MS) return false;
    this.#reportedAt = now;
    return true;
  }

  /** Call between slices of grounding. */
  async pauseGrounding(): Promise<void> {
    if (this.#isReportDue()) this.#post({ type: "grounding" });
    await this.#readMessages();
    if (this.#isStopped) throw new Stopped();
  }

  /** Call between slices of work. Reports now and then, and says whether to go on. */
  async checkpoint(report: () => Update): Promise<boolean> {
    if (this.#isReportDue()) this.send(report());
    await this.#readMessages();
    while (this.#receiptsDue > (this.#inbox.length > 0 ? 0 : 1) && !this.#isStopped) {
      await this.wait();
      for (const receipt of this.takeMessages()) {
        this.#receiptsDue--;
        this.#onReceipt?.(receipt as Int32Array[]);
      }
    }
    return !this.#isStopped;
  }
}
