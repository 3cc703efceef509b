import { Task, TaskStatus } from "@lit/task";
import type { ReactiveControllerHost } from "lit";
import { messageOf } from "../../engine/common/errors.js";
import { sentence } from "./words.js";

type Work<Value> = (signal: AbortSignal) => Promise<Value> | undefined;

/** A task that the user starts. A new start cancels the last; after `abort` it ends with what it has. */
export class Action<Value> extends Task<[Work<Value>], Value | undefined> {
  constructor(host: ReactiveControllerHost) {
    super(host, { autoRun: false, task: ([work], { signal }) => work(signal) });
  }

  get isBusy(): boolean {
    return this.status === TaskStatus.PENDING;
  }

  get problem(): string | undefined {
    return this.status === TaskStatus.ERROR ? sentence(messageOf(this.error)) : undefined;
  }

  start(work: Work<Value>): Promise<void> {
    return this.run([work]);
  }

  /** Stops, and forgets what comes of it. */
  clear(): void {
    if (this.isBusy || this.value !== undefined || this.problem) void this.start(() => undefined);
  }

  hostDisconnected(): void {
    this.clear();
  }
}
