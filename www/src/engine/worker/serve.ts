/** The worker's end of the protocol. */

import type { Failure } from "../core-types.js";
import { messageOf } from "../errors.js";

import type { FromWorker, JobKind, Jobs, ToWorker } from "../protocol.js";
import { initialize } from "./core.js";
import { JOBS } from "./jobs.js";
import { Turn } from "./turn.js";

/**
 * Returns the handler for the host's messages. `readMessages` must let the event loop deliver any
 * that are waiting.
 */
export function serve(
  post: (message: FromWorker, transfer: ArrayBuffer[]) => void,
  readMessages: () => Promise<void>,
): (message: ToWorker) => void {
  const send = (message: FromWorker): void => post(message, buffersIn(message));
  let memory: WebAssembly.Memory | undefined;
  let turn: Turn<unknown> | undefined;

  async function run<Kind extends JobKind>(
    kind: Kind,
    request: Jobs[Kind]["request"],
  ): Promise<void> {
    turn = new Turn((update) => {
      send({ type: "update", update });
    }, readMessages);
    const memoryBytes = (): number => memory?.buffer.byteLength ?? 0;
    try {
      send({ type: "done", reply: await JOBS[kind](request, turn), memoryBytes: memoryBytes() });
    } catch (error) {
      // The adapter throws plain objects; an `Error` is a trap.
      if (error instanceof Error) throw error;
      send({ type: "failed", failure: error as Failure, memoryBytes: memoryBytes() });
    }
  }

  async function handle(message: ToWorker): Promise<void> {
    if (message.type === "init") {
      memory = await initialize(message);
      send({ type: "ready" });
    } else if (message.type === "start") {
      await run(message.kind, message.request as Jobs[JobKind]["request"]);
    } else if (message.type === "tell") {
      turn?.tell(message.message);
    } else {
      turn?.stop();
    }
  }

  return (message) => {
    handle(message).catch((error: unknown) => {
      send({ type: "crashed", cause: messageOf(error) });
    });
  };
}

/** Large arrays are handed over, not copied. They are never inside plain arrays. */
function buffersIn(value: unknown): ArrayBuffer[] {
  if (ArrayBuffer.isView(value)) return [value.buffer as ArrayBuffer];
  const isRecord = typeof value === "object" && value !== null && !Array.isArray(value);
  return isRecord ? Object.values(value).flatMap(buffersIn) : [];
}
