/** Finding a conflict, and checking a proof. */

import type { ConflictReply, Jobs, ReadRequest } from "../protocol.js";
import type { Progress, ProofVerdict } from "../types.js";
import { fullCore } from "./core.js";
import { drive, fromInput, owning, progressOf } from "./steps.js";
import type { Turn } from "./turn.js";

export async function conflict(request: ReadRequest, turn: Turn<Progress>): Promise<ConflictReply> {
  const startedAt = performance.now();
  const { Explaining } = fullCore();
  return owning(await fromInput(request, (input) => new Explaining(input)), async (search) => {
    const isMinimal = (await drive(search, turn, () => progressOf(search, startedAt))) === true;
    return { constraints: search.so_far() as number[] | undefined, isMinimal };
  });
}

export async function check(
  request: Jobs["check"]["request"],
  turn: Turn<Progress>,
): Promise<ProofVerdict> {
  const startedAt = performance.now();
  const { Checking } = fullCore();
  return owning(
    await fromInput(request, (input) => new Checking(input, request.proof)),
    async (checker) => {
      const checked = (await drive(checker, turn, () => progressOf(checker, startedAt))) as
        { flaw?: string } | undefined;
      const { stats } = progressOf(checker, startedAt);
      if (!checked) return { status: "unknown", stats };
      return checked.flaw
        ? { status: "rejected", flaw: checked.flaw, stats }
        : { status: "verified", stats };
    },
  );
}
