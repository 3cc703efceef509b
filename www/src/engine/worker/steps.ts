/** What the jobs have in common. */

import type { Failure, WorkProgress } from "../common/core.js";
import { type Input, Reading } from "../generated/satlab.js";
import { type JobContext, Stopped } from "./context.js";
import type { ReadRequest } from "./protocol.js";

interface LongWork<Reply> {
  /** Works for a slice of time, and says whether it has ended. */
  advance(): boolean;
  progress(): WorkProgress;
  reply(): Reply;
  free(): void;
}

/** Each of the adapter's parameters takes its own keys from a request. An input is used up by its job. */
export function read<Update>(request: ReadRequest, context: JobContext<Update>): Promise<Input> {
  return owning(new Reading(request, request), async (reading) => {
    while (!reading.advance()) await context.pauseGrounding();
    return reading.input();
  });
}

/** A job of one step, once its input is read. */
export function onInput<Reply, Options = unknown>(
  job: (input: Input, options: Options) => Reply,
): (request: ReadRequest & Options, context: JobContext<never>) => Promise<Reply> {
  return async (request, context) => job(await read(request, context), request);
}

/** A job that reports its progress, and that replies with what it has if it is stopped. */
export function inSlices<Request, Reply>(
  start: (
    request: Request,
    context: JobContext<WorkProgress>,
  ) => LongWork<Reply> | Promise<LongWork<Reply>>,
): (request: Request, context: JobContext<WorkProgress>) => Promise<Reply> {
  return async (request, context) =>
    owning(await start(request, context), async (work) => {
      while (!work.advance() && (await context.checkpoint(() => work.progress())));
      return work.reply();
    });
}

/** A job that reports its progress, and that has nothing to reply with if it is stopped. */
export function toTheEnd<Work extends Omit<LongWork<unknown>, "reply">, Reply, Options = unknown>(
  start: (input: Input, request: ReadRequest & Options) => Work,
  reply: (work: Work, request: Options) => Reply,
): (request: ReadRequest & Options, context: JobContext<WorkProgress>) => Promise<Reply> {
  return async (request, context) =>
    owning(start(await read(request, context), request), async (work) => {
      while (!work.advance())
        if (!(await context.checkpoint(() => work.progress()))) throw new Stopped();
      return reply(work, request);
    });
}

/** The adapter refuses with a plain object. Anything else that is thrown is a crash. */
export function isFailure(thrown: unknown): thrown is Failure {
  return thrown instanceof Object && !(thrown instanceof Error);
}

/** Frees a wasm object after `use`, unless a trap has left the module unfit to be called. */
export async function owning<Value extends { free(): void }, Reply>(
  value: Value,
  use: (value: Value) => Promise<Reply>,
): Promise<Reply> {
  let hasTrapped = false;
  try {
    return await use(value);
  } catch (error) {
    hasTrapped = !isFailure(error) && !(error instanceof Stopped);
    throw error;
  } finally {
    if (!hasTrapped) value.free();
  }
}
