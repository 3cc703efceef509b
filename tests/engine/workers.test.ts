// Faults, with real worker threads.

import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { solve as solveOn } from "../../dist/package/engine/api.js";
import { Engine } from "../../dist/package/engine/engine.js";
import { platform } from "../../dist/package/engine/node/platform.js";
import { Pool } from "../../dist/package/engine/pool.js";
import { dimacs, randomClauses, ENDLESS } from "../support/instances.ts";

/** The real platform, with its workers in reach and some messages to them lost. */
function watched(isLost = () => false) {
  const ports = [];
  const spawn = (...handlers) => {
    const port = platform.spawn(...handlers);
    ports.push(port);
    return { ...port, post: (message) => isLost(message) || port.post(message) };
  };
  return { ports, platform: { ...platform, cores: 1, spawn } };
}

function inNode(flags, script) {
  const source = `import { solve } from "satlab"; ${script}`;
  return spawnSync(process.execPath, [...flags, "--input-type=module", "--eval", source], {
    encoding: "utf8",
    timeout: 60_000,
  });
}

test("a worker is kept after an answer and after an error", async () => {
  const { ports, platform } = watched();
  const engine = new Engine(platform);
  await solveOn(engine, "a");
  await expect(solveOn(engine, "a &")).rejects.toThrow("expected");
  await solveOn(engine, "b");
  expect(ports).toHaveLength(1);
});

test("a job that the starter module cannot do moves to the full one", async () => {
  const compiled = [];
  const compile = (edition) => (compiled.push(edition), platform.compile(edition));
  const engine = new Engine({ ...platform, edition: "starter", compile });
  await solveOn(engine, "a");
  expect(compiled).toEqual(["starter"]);
  expect(await solveOn(engine, "a ^ b", { method: "signal" })).toMatchObject({
    status: "sat",
    notices: [expect.any(String)],
  });
  expect((await solveOn(engine, "a")).status).toBe("sat");
  expect(compiled).toEqual(["starter", "full"]);
});

test("a long search moves to the full module, and ends as if it had started there", async () => {
  const text = dimacs(200, randomClauses(200, 840, 3));
  const [moved, direct] = await Promise.all(
    ["starter", "full"].map((edition) =>
      solveOn(new Engine({ ...platform, edition }), text, { workers: 1 }),
    ),
  );
  expect(direct.stats.conflicts).toBeGreaterThan(1000);
  expect({ ...moved, stats: moved.stats.conflicts }).toEqual({
    ...direct,
    stats: direct.stats.conflicts,
  });
});

test.each([
  ["a & b", {}, 1],
  [ENDLESS, {}, 3],
  [ENDLESS, { workers: 1 }, 1],
  [ENDLESS, { method: "cdcl" }, 1],
  [ENDLESS, { proof: true }, 1],
  [ENDLESS, { task: "count" }, 1],
])("only a long search by auto starts other workers (%#)", async (text, options, workers) => {
  const { ports, platform } = watched();
  const stopper = new AbortController();
  const onProgress = ({ stats }) =>
    stats.seconds > 0.6 && (stats.conflicts ?? Infinity) > 5000 && stopper.abort();
  await solveOn(new Engine(platform), text, {
    workers: 3,
    signal: stopper.signal,
    onProgress,
    ...options,
  });
  expect(ports).toHaveLength(workers);
});

test("another member of a portfolio answers if the first falls behind, with clauses that it was sent", async () => {
  const sent = [];
  const spawn = (onMessage, onDeath) => {
    const [member, port] = [sent.push(0) - 1, platform.spawn(onMessage, onDeath)];
    const post = (message) => {
      // Without its receipts, the first member waits.
      if (message.type === "tell" && member === 0 && sent.length > 1) return;
      if (message.type === "tell") sent[member] += message.message.length;
      port.post(message);
    };
    return { ...port, post };
  };
  const text = dimacs(270, randomClauses(270, 1215, 3));
  const result = await solveOn(new Engine({ ...platform, spawn }), text, { workers: 2 });

  expect([result.status, sent[1] > 0]).toEqual(["unsat", true]);
});

test("a killed worker gives unknown, and is replaced", async () => {
  const { ports, platform } = watched();
  const engine = new Engine(platform);
  const result = await solveOn(engine, ENDLESS, { onProgress: () => ports[0].terminate() });
  expect(result).toMatchObject({
    status: "unknown",
    reason: "crashed",
    notices: [expect.stringContaining("worker died")],
  });
  expect((await solveOn(engine, "a")).status).toBe("sat");
  expect(ports).toHaveLength(2);
});

test("a worker that runs out of memory gives unknown, and is replaced", () => {
  const script = `for (const text of ["p cnf 5000000 0", "a"]) {
    const { status, reason } = await solve(text);
    console.log(status, reason);
  }`;
  expect(inNode(["--wasm-max-mem-pages=256"], script).stdout).toBe(
    "unknown crashed\nsat undefined\n",
  );
});

test("a worker that does not answer Stop is terminated", async () => {
  const { ports, platform } = watched(({ type }) => type === "stop");
  const engine = new Engine(platform);
  expect(await solveOn(engine, ENDLESS, { timeout: 0.01 })).toMatchObject({
    status: "unknown",
    reason: "timeout",
  });
  expect((await solveOn(engine, "a")).status).toBe("sat");
  expect(ports).toHaveLength(2);
});

test("a silent worker counts as dead", async () => {
  const pool = new Pool(watched(({ type }) => type === "start").platform);
  expect(await pool.run({ kind: "catalog", request: null, patience: 0 })).toEqual({
    reason: "crashed",
    cause: "it stopped responding",
  });
});

test("a module that fails to load is reported, and tried again", async () => {
  let tries = 0;
  const compile = (edition) =>
    ++tries === 1 ? Promise.reject(new Error("offline")) : platform.compile(edition);
  const engine = new Engine({ ...platform, compile });
  await expect(solveOn(engine, "a")).rejects.toThrow("the solver could not start: offline");
  expect((await solveOn(engine, "a")).status).toBe("sat");
});

test("a job that waits for a worker can be stopped, and leaves the queue in order", async () => {
  const engine = new Engine(watched().platform);
  const [running, waiting] = [new AbortController(), new AbortController()];
  const busy = Array.from({ length: 4 }, () =>
    solveOn(engine, ENDLESS, { signal: running.signal }),
  );
  const [stopped, last] = [solveOn(engine, "a", { signal: waiting.signal }), solveOn(engine, "b")];
  waiting.abort();
  expect((await stopped).reason).toBe("stopped");
  running.abort();
  await Promise.all(busy);
  expect((await last).model).toEqual({ b: true });
});

test("an error in onProgress ends the run", async () => {
  const onProgress = () => {
    throw new Error("mine");
  };
  await expect(solveOn(new Engine(platform), ENDLESS, { onProgress })).rejects.toThrow("mine");
});

test("idle workers let the process end", () => {
  expect(inNode([], 'console.log((await solve("a & !a")).status)')).toMatchObject({
    stdout: "unsat\n",
    status: 0,
  });
});
