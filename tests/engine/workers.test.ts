// Faults, with real worker threads.

import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { solve as solveOn } from "../../dist/package/engine/api.js";
import { Engine } from "../../dist/package/engine/engine.js";
import { platform } from "../../dist/package/engine/node/platform.js";
import { Pool } from "../../dist/package/engine/pool.js";
import { ENDLESS } from "../support/instances.ts";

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
