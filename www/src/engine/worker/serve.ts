/** The worker's end of the protocol. */

import type { Failure } from "../core-types.js";
import { messageOf } from "../errors.js";
import initialize from "../generated/satlab.js";
import type { FromWorker, JobKind, Jobs, ToWorker } from "../protocol.js";
import { JOBS } from "./jobs.js";
import { Turn } from "./turn.js";

/**
 * Returns the handler for the host's messages. `readMessages` must let the event loop deliver any
 * that are waiting.
 */
export function serve(
  post: (message: FromWorker) => void,
  readMessages: () => Promise<void>,
): (message: ToWorker) => void {
  let memory: WebAssembly.Memory | undefined;
  let turn: Turn<unknown> | undefined;

  async function run<Kind extends JobKind>(
    kind: Kind,
    request: Jobs[Kind]["request"],
  ): Promise<void> {
    turn = new Turn((update) => {
      post({ type: "update", update });
    }, readMessages);
    const memoryBytes = (): number => memory?.buffer.byteLength ?? 0;
    try {
      post({ type: "done", reply: await JOBS[kind](request, turn), memoryBytes: memoryBytes() });
    } catch (error) {
      // The adapter throws plain objects; an `Error` is a trap.
      if (error instanceof Error) throw error;
      post({ type: "failed", failure: error as Failure, memoryBytes: memoryBytes() });
    }
  }

  async function handle(message: ToWorker): Promise<void> {
    if (message.type === "init") {
      ({ memory } = await initialize({ module_or_path: message.module }));
      post({ type: "ready" });
    } else if (message.type === "start") {
      await run(message.kind, message.request as Jobs[JobKind]["request"]);
    } else if (turn) {
      turn.isStopped = true;
    }
  }

  return (message) => {
    handle(message).catch((error: unknown) => {
      post({ type: "crashed", cause: messageOf(error) });
    });
  };
}
