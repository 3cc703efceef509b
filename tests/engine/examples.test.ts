import { solve } from "satlab";
import { expect, test } from "vitest";
import { EXAMPLES } from "../../www/src/element/playground/examples.ts";

const ANSWERS = {
  "Who comes to dinner?": {
    status: "sat",
    model: { ada: true, bo: true, cy: false, di: true, eve: true },
  },
  "Knights and knaves": { status: "sat", model: { A: true, B: false, C: false } },
  "Peirce's law": { status: "valid" },
  "Affirming the consequent": { status: "invalid", model: { rain: false, wet: true } },
  "Do two circuits differ?": { status: "unsat" },
  "A DIMACS file": { status: "sat" },
  "In the fractal cloud": { status: "false", stats: { collisions: 1530, depth: 88 } },
  "In a test tube": { count: "10", stats: { mixCount: 16, extractCount: 9 } },
  "Divide and conquer": { status: "unsat" },
  "Too many pigeons": { status: "unknown" },
};

test.each(EXAMPLES)("$title", async ({ title, text, settings }) => {
  const timeout = ANSWERS[title].status === "unknown" ? 0.2 : undefined;
  expect(await solve(text, { ...settings, timeout })).toMatchObject({
    ...ANSWERS[title],
    notices: [],
  });
});

test("the knights' puzzle has one solution, as its hint says", async () => {
  const { text } = EXAMPLES.find(({ title }) => title === "Knights and knaves");
  expect((await solve(`${text}\n!(A & !B & !C)`)).status).toBe("unsat");
});
