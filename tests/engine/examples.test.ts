import { solve } from "satlab";
import { expect, test } from "vitest";
import { Engine } from "../../dist/package/engine/api/engine.js";
import { platform } from "../../dist/package/engine/node/platform.js";
import { textOf } from "../../www/src/element/playground/examples/example.ts";
import { GROUPS } from "../../www/src/element/playground/examples/groups.ts";

const engine = new Engine(platform);
const EXAMPLES = await Promise.all(
  Object.values(GROUPS)
    .flat()
    .map(async (example) => ({ ...example, text: await textOf(example, engine) })),
);
const textCalled = (name) => EXAMPLES.find(({ title }) => title === name).text;
const holding = (model) => Object.keys(model).filter((name) => model[name]);

const ANSWERS = {
  "Who comes to dinner?": {
    status: "sat",
    model: { ada: true, bo: true, cy: false, di: true, eve: true },
  },
  "Knights and knaves": { status: "sat", model: { A: true, B: false, C: false } },
  "Peirce's law": { status: "valid" },
  "Affirming the consequent": { status: "invalid", model: { rain: false, wet: true } },
  "The dog in the night": { status: "valid", needed: [{ line: 2 }, { line: 3 }, { line: 5 }] },
  "Do two circuits differ?": { status: "unsat" },
  "A DIMACS file": { status: "sat" },
  "In the fractal cloud": { status: "false", stats: { collisions: 1530, depth: 88 } },
  "In a test tube": { count: "10", stats: { mixCount: 16, extractCount: 9 } },
  "Divide and conquer": { status: "unsat" },
  "Too many pigeons": { status: "unknown" },
  "Creature Buddies": { status: "sat" },
  "The Bluebirds": { backbone: { Bart: true, Dexter: false } },
  "Hero and villain": { count: "2" },
  "At least 13 of 26": { count: "38754732" },
  "Take the last match": { status: "true", model: { a: true } },
  "A truth table": { model: { F: true, G: false, H: false } },
  "Down to clauses": { status: "sat" },
  "The blow-up": { status: "sat" },
  "Learning from a conflict": { model: { a: true } },
  "Two literals a clause": { method: "2sat", status: "unsat" },
  "Eight queens": { count: "92" },
  "Three colours": { status: "sat" },
  "Odd and even": { status: "unsat" },
  "Cofactors of a clause": { count: "9" },
  "A race of boards": { status: "sat", model: { x3: false, x2: false } },
};

test.each(EXAMPLES)("$title", async ({ title, text, settings }) => {
  const timeout = ANSWERS[title].status === "unknown" ? 0.2 : undefined;
  expect(await solve(text, { ...settings, timeout })).toMatchObject({
    ...ANSWERS[title],
    notices: [],
    suggestions: [],
  });
});

test("the knights' puzzle has one solution, as its hint says", async () => {
  const text = textCalled("Knights and knaves");
  expect((await solve(`${text}\n!(A & !B & !C)`)).status).toBe("unsat");
});

test("Creature Buddies has one solution", async () => {
  const { models } = await solve(textCalled("Creature Buddies"), { task: "enumerate" });
  const casts = {
    dragon: "Hamish Ben Zeke",
    gorilla: "Audrey Sue Faye",
    kangaroo: "Rex Paul Emily",
    tiger: "Melville Jill Chris",
  };
  const expected = Object.entries(casts).flatMap(([creature, cast]) =>
    cast.split(" ").map((name) => `${name}[${creature}]`),
  );
  expect(models.map((model) => holding(model).sort())).toEqual([expected.sort()]);
});

test("the Bluebirds have six line-ups, and only Bart is in all of them", async () => {
  const text = textCalled("The Bluebirds");
  const initials = (model) =>
    holding(model)
      .map((name) => name[0])
      .join("");
  expect((await solve(text, { task: "enumerate" })).models.map(initials).sort()).toEqual(
    ["JBLRG", "JBLRP", "JBLMP", "JBRMP", "BELGP", "BERGP"].sort(),
  );
  expect(holding((await solve(text, { task: "backbone" })).backbone)).toEqual(["Bart"]);
});

test("Cindy is the jester", async () => {
  expect(
    holding((await solve(textCalled("Hero and villain"), { task: "backbone" })).backbone),
  ).toEqual(["Cindy[jester]"]);
});

test("every example has a comment", () => {
  expect(EXAMPLES.filter(({ text }) => !/^[%c] /.test(text))).toEqual([]);
});
