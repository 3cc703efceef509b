import { expect, test } from "vitest";
import { ENDLESS, dimacs, pigeonhole, randomClauses } from "../support/instances.ts";
import { handWritten, useSite } from "./fixture.ts";

const { open } = await useSite();
const inView = (text, rest) => handWritten(text, `&view=parallel${rest}`);
const jobsByWorker = async ({ page }) =>
  (await page.locator(".lane .muted").allInnerTexts()).map((text) => parseInt(text));

const pickedCase = async ({ page }) =>
  (await page.getByRole("group", { name: "Picked case" }).innerText()).replace(/\s+/g, " ");

test("several workers do jobs while the page keeps answering input", async () => {
  const user = await open(inView("a", "&method=cofactor&workers=3"));
  await user.sees("SATISFIABLE");
  await user.paste(ENDLESS);
  await expect
    .poll(() => jobsByWorker(user))
    .toSatisfy((jobs) => jobs.length === 3 && jobs.every((count) => count > 0));
  expect(user.page.workers().length).toBeGreaterThanOrEqual(3);

  await user.page.getByText("Cofactor calculator").click();
  await user.page.getByRole("textbox", { name: "Base" }).fill("x2");
  await user.page.getByText("misses part of f").waitFor();
  await user.sees("Solving…");
  await user.button("Stop").click();
  await user.sees("Stopped");

  await user.button("Solve again").click();
  await user.sees("Solving…");
  await user.paste("late & !early");
  await user.sees("SATISFIABLE");
  await expect.poll(() => pickedCase(user)).toMatch(/^At the start, 0 clauses over 0 variables/);
});

test("a worker killed in mid-job has its job run again", async () => {
  const user = await open(inView("a", "&method=brute&task=count&workers=2"));
  await user.sees("1 MODEL");
  await user.paste("p cnf 35 1\n1 35 0");
  await expect
    .poll(() => jobsByWorker(user))
    .toSatisfy((jobs) => jobs.length === 2 && jobs.every((count) => count > 0));
  await user.sees("Solving…");
  await Promise.all(
    user.page
      .workers()
      .map((worker) => worker.evaluate("setTimeout(() => { throw new Error('boom'); })")),
  );
  await user.sees("25,769,803,776 MODELS");
  await user.page.locator(".bar.lost").first().waitFor();
  await user.page.getByText("34,359,738,368 of 34,359,738,368 candidates are settled").waitFor();
  user.errors.splice(0, Infinity, ...user.errors.filter((message) => message !== "boom"));
});

test("the tree shows each case with its reduced formula", async () => {
  const user = await open(inView("!x | y | w; !y | z | !w; x | z | !w; x | !z | !w", ""));
  await user.button("Cofactors").click();
  await user.choose("Task", "count");
  await user.choose("Split", "clause");
  await user.sees("9 MODELS");

  await expect
    .poll(() => pickedCase(user))
    .toMatch(
      /^At the start, 4 clauses over 4 variables are left. Worker \d splits it into 3 cases/,
    );
  await user.page.getByRole("button", { name: "x: has a model", exact: true }).click();
  expect(await pickedCase(user)).toMatch(
    /^With x, 2 clauses over 3 variables .* models: 5\. \(y ∨ w\) ∧ \(¬y ∨ ¬w ∨ z\)$/,
  );
});

test("a method is kept when the task changes before the page has redrawn", async () => {
  const user = await open(inView("a | b", ""));
  await user.sees("SATISFIABLE");
  await user.page.getByRole("combobox", { name: "Task" }).evaluate((task) => {
    const method = task.getRootNode().querySelector('[aria-label="Method"]');
    for (const [menu, value] of [
      [method, "cofactor"],
      [task, "count"],
    ]) {
      menu.value = value;
      menu.dispatchEvent(new Event("change"));
    }
  });
  await user.sees("3 MODELS");
  expect(await user.chosen("Method")).toBe("cofactor");
});

test("boards show their join, their map and the winner", async () => {
  const user = await open(inView(pigeonhole(3), "&method=boards&workers=1"));
  await user.sees("UNSATISFIABLE");
  await user.page.getByText("The join search won the race").waitFor();
  await user.page.getByText("22 boards").first().waitFor();
  await user.page.getByRole("img", { name: /0 rows/ }).waitFor();
  await user.page.getByRole("img", { name: "of 4,096 candidates" }).waitFor();
  await user.paste(dimacs(40, randomClauses(40, 9)));
  await user.sees("Too large");
});

test("the calculator shows the least and greatest cofactor, and names an error", async () => {
  const user = await open(inView("a", "&function=p&base=q"));
  await user.page.getByText("Cofactor calculator").click();
  const rows = async () =>
    (
      await user.page.getByRole("table", { name: "Cofactors" }).getByRole("row").allInnerTexts()
    ).map((row) => row.replace(/\s/g, ""));
  await expect
    .poll(rows)
    .toEqual(["pqfg1leastgreatestexpansion", "0000010", "0101000", "1010010", "1111111"]);
  await user.page.getByRole("textbox", { name: "Base" }).fill("q; !q");
  await user.page.getByText("equals f").waitFor();
  await user.page.getByRole("textbox", { name: "Base" }).fill("q; q &");
  await user.page.getByText("In g2, column 5: expected a variable").waitFor();
});

test("the speed-up is measured with one worker and with more", async () => {
  const user = await open(inView("a", ""));
  await user.page.getByText("Speed-up on this computer").click();
  await user.button("Measure the speed-up").click();
  await user.page.getByText(/^\s*1 worker: .*1\.00 ×/).waitFor();
  await user.page.getByText(/^\s*2 workers: .* ×/).waitFor();
});

test("auto brings in other workers for a long search, and the next input is answered", async () => {
  const user = await open(handWritten("a", "&workers=4"));
  await user.sees("SATISFIABLE");
  await user.paste(ENDLESS);
  await expect.poll(() => user.page.workers().length).toBeGreaterThanOrEqual(4);
  await user.button("Stop").click();
  await user.sees("Stopped");
  await user.paste(dimacs(200, randomClauses(200, 950)));
  await user.sees("UNSATISFIABLE");
});
