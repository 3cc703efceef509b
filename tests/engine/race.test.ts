// When the other solvers of a race start. The pool here runs nothing, and only records its jobs.

import { expect, test } from "vitest";
import { Race } from "../../www/src/engine/pool/race.ts";

function membersAfter(stats) {
  const jobs = [];
  const pool = { run: (job) => new Promise(() => jobs.push(job)) };
  void new Race(pool, { request: { host: {} } }, 3).run();
  jobs[0].onUpdate({ type: "progress", report: { progress: { stats } } });
  return jobs.map((job) => job.request.host.member);
}

test("the others join while the first solver is still in its first simplification", () => {
  expect(membersAfter({ seconds: 2, conflicts: 1000 })).toEqual([0, 1, 2]);
});

test("a search that is short in time or in conflicts stays alone", () => {
  expect(membersAfter({ seconds: 2, conflicts: 999 })).toEqual([0]);
  expect(membersAfter({ seconds: 0.1, conflicts: 5000 })).toEqual([0]);
});
