/** How segments and runs of a signal machine end. */

import type { SignalEnding } from "../common/core.js";

export const NO_END = 2 ** 32 - 1;

export const ENDINGS: Record<SignalEnding, string> = {
  halted: "the machine has halted: no two signals will meet again",
  budget: "the machine has not halted; the run ends at its budget of collisions",
  precision:
    "the machine has not halted; the run ends where its fractions outgrow 4,096 bits, as they do at an accumulation",
  memory: "the machine has not halted; the run ends at the limit on memory",
  stopped: "the machine has not halted; the run was stopped",
};
