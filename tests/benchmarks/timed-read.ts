import { platform } from "../../dist/package/engine/node/platform.js";
import { Runner } from "../../dist/package/engine/pool/runner.js";

const module = platform.compile();

/** In a new worker each time, since a module's memory never shrinks. */
export async function timedRead(text) {
  const runner = new Runner(platform, module);
  await runner.run({ kind: "freshSeed" });
  const [idleBytes, startedAt] = [runner.memoryBytes, performance.now()];
  await runner.run({ kind: "read", request: { text } });
  const ms = performance.now() - startedAt;
  runner.retire();
  return { ms, megabytes: (runner.memoryBytes - idleBytes) / 1e6 };
}
