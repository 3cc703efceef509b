// Refutations, decision diagrams and shortest forms, through the API and the command line.

import { convert, solve } from "satlab";
import { expect, test } from "vitest";
import { satlab } from "../support/cli.ts";
import { pigeonhole } from "../support/instances.ts";

const each = (count, spell, joiner) =>
  Array.from({ length: count }, (_, at) => spell(at)).join(joiner);
const PAIRS = each(6, (at) => `(a${at} & b${at})`, " | ");

test("a refutation has the user's names, and a place for each input clause", async () => {
  const text = "% 🎓\r\nspare\r\nα -> β & γ\r\n!β\r\n|- !α";
  const { refutation, helpers } = await solve(text, { refutation: true });
  expect(
    refutation
      .slice(0, 3)
      .map(({ clause, place }) => [clause, place.line, text.slice(place.from, place.to)]),
  ).toEqual([
    [["!α", "β"], 3, "α -> β & γ"],
    [["!β"], 4, "!β"],
    [["α"], 5, expect.stringContaining("!α")],
  ]);
  expect(refutation.map((step) => Object.keys(step).join())).toEqual([
    ...Array(3).fill("clause,place"),
    ...Array(2).fill("clause,from"),
  ]);
  expect([refutation[4].clause, helpers]).toEqual([[], undefined]);
  expect(await solve(text)).not.toHaveProperty("refutation");
});

test.each([
  ["p cnf 3 2\n3 0\n-3 0", {}],
  ["p cnf 3 2\n3 0\n-3 0", { task: "count", method: "bdd" }],
  ["2 1 0\nh 3 0\nh -3 0", {}],
])("%j under %j is refuted by its numbers", async (text, options) => {
  expect((await solve(text, { ...options, refutation: true })).refutation).toMatchObject([
    { clause: ["3"], place: { line: 2 } },
    { clause: ["!3"], place: { line: 3 } },
    { clause: [], from: [0, 1] },
  ]);
});

test("helpers are explained, and a refutation that is missing is too", async () => {
  const wide = `${each(12, (at) => `a${at} & b${at}`, " | ")}\n${each(12, (at) => `!a${at}`, "\n")}`;
  expect((await solve(wide, { refutation: true })).helpers[0]).toEqual({
    name: "t1",
    meaning: "a8 ∧ b8",
  });
  expect((await solve("a", { refutation: true })).notices).toEqual([
    "there is no refutation, as the answer is sat",
  ]);
  const long = await solve(pigeonhole(9), { refutation: true });
  expect([long.status, long.refutation, long.notices]).toEqual([
    "unsat",
    undefined,
    [expect.stringMatching(/2,000 steps.*DRAT/)],
  ]);
  await expect(solve("a", { refutation: "yes" })).rejects.toThrow(
    "refutation must be true or false",
  );
});

test("the command line prints a refutation as comments, as JSON or as LaTeX", () => {
  const run = (...flags) => satlab(["solve", ...flags, "-"], "a\n!a");
  expect(run("--refutation").stdout).toContain(
    "s UNSATISFIABLE\nc refutation: 1. a        line 1\nc refutation: 2. !a       line 2\nc refutation: 3. false    from 1 and 2, on a\n",
  );
  expect(JSON.parse(run("--refutation", "--json").stdout).refutation[2]).toEqual({
    clause: [],
    from: [0, 1],
  });
  expect(run("--latex")).toMatchObject({
    code: 20,
    stdout: expect.stringMatching(/^\\begin\{enumerate\}\n.*\\bot.*\\end\{enumerate\}\n$/s),
  });
});

test("the order of a diagram is a list or a text, and is checked", async () => {
  const nodes = async (order) => (await solve(PAIRS, { method: "bdd", order })).stats.nodes;
  const apart = each(6, (at) => `a${at}`, ",");
  expect([await nodes(undefined), await nodes(apart), await nodes(apart.split(","))]).toEqual([
    12, 126, 126,
  ]);
  expect(satlab(["solve", "-", "--method", "bdd", "--order", apart], PAIRS).stdout).toContain(
    "c nodes: 126\n",
  );
  expect(satlab(["solve", "-", "--method", "bdd", "--order", "a0,c"], PAIRS)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('"c", which is not a variable'),
  });
  expect((await solve(PAIRS, { order: "a0" })).notices).toEqual([
    expect.stringContaining("bdd uses it"),
  ]);
  await expect(nodes(7)).rejects.toMatchObject({ kind: "usage" });
});

test("a diagram that grows and grows can be timed out", async () => {
  const options = { method: "bdd", order: each(40, (at) => `a${at}`, ","), timeout: 0.2 };
  expect(
    await solve(
      each(40, (at) => `a${at} & b${at}`, " | "),
      options,
    ),
  ).toMatchObject({ status: "unknown", reason: "timeout" });
});

test("a shortest form says whether it is known to be one", async () => {
  expect(await convert("a & b | a & !b | c & a", { to: "minimal-dnf" })).toEqual({
    text: "a\n",
    keeps: "equivalence",
    isMinimal: true,
    notices: [],
  });
  const weighted = await convert("weight a = 0.2\nweight b = 0.3\na & b | a & !b", {
    to: "minimal-cnf",
  });
  expect((await solve(weighted.text)).weightedCount).toBe("1/5");
  const wide = `${each(20, (at) => `s${at} & a${at}`, " | ")} | ${each(20, (at) => `!s${at}`, " & ")}`;
  expect(satlab(["convert", "-", "--to", "minimal-dnf"], wide)).toMatchObject({
    code: 0,
    stdout: expect.stringContaining("% It is irredundant"),
    stderr: expect.stringContaining("only irredundant"),
  });
});
