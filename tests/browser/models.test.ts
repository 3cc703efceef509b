import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { violations } from "../support/browser.ts";
import { handWritten, useSite } from "./fixture.ts";

const { open } = await useSite();
const picture = (page) => page.locator("satlab-pictures svg");
const heading = (page) => page.locator("satlab-solutions h2").textContent();
const asText = async (page) => {
  await page.getByText("As text").click();
  return () => page.locator("satlab-pictures pre").innerText();
};

test("a Sudoku is drawn first, with its givens bold, and can be downloaded", async () => {
  const { page, sees, example, button } = await open();
  await example("Sudoku");
  await sees("SATISFIABLE");
  await expect.poll(() => picture(page).locator("text").count()).toBe(81);
  expect((await picture(page).locator("text").allTextContents()).slice(0, 9).join("")).toBe(
    "534678912",
  );
  expect(await picture(page).locator("text.given").count()).toBe(30);
  await page.getByRole("table", { name: "Size, line by line" }).getByText("729").first().waitFor();
  expect(await violations(page)).toEqual([]);
  const [file] = await Promise.all([page.waitForEvent("download"), button(/ as SVG$/).click()]);
  const svg = readFileSync(await file.path(), "utf8");
  expect(svg).toMatch(/^<svg xmlns="http:\/\/www.w3.org\/2000\/svg"[^]*font-weight="800"/);
  expect(svg).not.toContain("var(");
  await button("Next").click();
  await expect.poll(() => heading(page)).toBe("Solution 1 of 1");
});

test("a stepper solves again and is kept in the link, and Next steps through the solutions", async () => {
  const { page, sees, example, button, share } = await open();
  await example("Eight queens");
  await sees("92 SOLUTIONS");
  await button("Decrease n").click();
  await sees("40 SOLUTIONS");
  await button("Decrease n").click();
  await sees("4 SOLUTIONS");
  await expect.poll(() => heading(page)).toBe("Solution 1 of 4");
  const [text, boards] = [await asText(page), new Set()];
  for (let seen = 1; seen <= 4; seen++) {
    if (seen > 1) await button("Next").click();
    await expect.poll(() => heading(page)).toBe(`Solution ${seen} of 4`);
    boards.add(await text());
  }
  expect([boards.size, await button("Next").isDisabled()]).toEqual([4, true]);
  await (await open(await share())).sees("4 SOLUTIONS");
});

test("a step that causes an error can be taken back, and typing a number overrules its stepper", async () => {
  const text = "param n = 2\nparam w = [5, 6, 7]\nvar x in 1..w[n]";
  const { page, sees, button, editor } = await open(handWritten(text, "&task=count&set=n:3"));
  await sees("7 SOLUTIONS");
  await button("Increase n").click();
  await sees("Syntax error");
  await button("Decrease n").click();
  await sees("7 SOLUTIONS");
  await editor.focus();
  for (const key of ["ControlOrMeta+Home", "End", "Shift+ArrowLeft", "1"])
    await page.keyboard.press(key);
  await sees("5 SOLUTIONS");
});

test("a conflict marks its edges and its cells, and names its loop values", async () => {
  const { page, sees, example, button, paste } = await open();
  await example("Three colours");
  await button("Decrease k").click();
  await sees("UNSATISFIABLE");
  const listed = page.getByRole("button", { name: /^Line 9, with a = \w+, b = \w+$/ });
  await listed.first().waitFor();
  await expect.poll(() => picture(page).locator(".edge.blamed").count()).toBe(await listed.count());
  expect(await violations(page)).toEqual([]);
  await paste("var x[1..4] in 1..4\ndistinct(x)\nx[1] = 2\nx[2] = 1\nx[4] = 2");
  await expect.poll(() => picture(page).locator("rect.blamed").count()).toBe(2);
});

test("frames have a slider, and a picture fits a phone", async () => {
  const { page, example } = await open("", { viewport: { width: 360, height: 700 } });
  await example("Sliding tiles");
  const tiles = async () =>
    (await picture(page).locator("text:not(.label)").allTextContents()).join("");
  await expect.poll(tiles).toBe("413726058");
  await page.getByRole("slider", { name: "Frame of tile" }).fill("6");
  await expect.poll(tiles).toBe("123456780");
  await example("Sudoku");
  await expect.poll(() => picture(page).locator("text").count()).toBe(81);
  const { x, width } = await picture(page).boundingBox();
  expect(x + width).toBeLessThan(360);
});

test("the picture follows an objective while it improves", async () => {
  const ruler = `var m[1..13] in 0..300\nm[1] = 0\nfor i in 2..13: m[i-1] < m[i]
    distinct(m[j] - m[i] for i, j in 1..13 where i < j)\nminimize m[13]`;
  const { page, paste, status, button } = await open();
  await paste(ruler);
  await expect.poll(() => status.innerText()).toContain("The best objective so far");
  await expect.poll(() => picture(page).locator("text:not(.label)").count()).toBe(13);
  await button("Stop").click();
  await expect.poll(() => status.innerText()).toContain("Stopped");
  const [, best] = /so far is (\d+)/.exec(await status.innerText());
  await expect
    .poll(() => picture(page).locator("text:not(.label)").last().textContent())
    .toBe(best);
});

test.each(["convert", "trace", "signals", "dna"])("the %s view takes a model", async (view) => {
  const text = "param n = 9\nvar x in 1..n\nx > 1";
  const { page, sees } = await open(handWritten(text, `&view=${view}&set=n:2`));
  await sees("SATISFIABLE");
  const words = { convert: "¬x=1 ∨ ¬x=2", trace: "Step", signals: "collisions", dna: "strands" }[
    view
  ];
  await page.getByRole("tabpanel").getByText(words).first().waitFor();
  expect(await page.getByRole("tabpanel").innerText()).not.toMatch(/x=9|x\[9\]/);
});

test("the editor highlights and completes the language", async () => {
  const { page, sees, paste, text } = await open();
  await paste("var queen[1..2]\nfor i in 1..2: queen[i]\n");
  await sees("SATISFIABLE");
  await expect.poll(() => page.locator(".token-keyword").allTextContents()).toEqual(["var", "for"]);
  await page.keyboard.type("dist");
  await page.getByRole("listbox", { name: "Completions" }).getByText("distinct(").waitFor();
  await page.keyboard.press("Tab");
  expect(await text()).toMatch(/\ndistinct\($/);
});

test("the exercise hides the constraints, and draws a solution on which the answer differs", async () => {
  const target = encodeURIComponent("var x[1..3] in 1..3\nx[1] < x[2] < x[3] % secret");
  const { page, paste, button, status } = await open(
    handWritten("", `&exercise=encode&target=${target}`),
  );
  await expect
    .poll(() => page.locator("satlab-exercise pre").innerText())
    .toBe("var x[1..3] in 1..3");
  const marks = async (answer, words) => {
    await paste(answer);
    await page.getByText("3 unknowns").waitFor();
    await expect
      .poll(async () => (await button("Check").click(), status.innerText()))
      .toMatch(words);
  };
  await marks("x[1] = 1 & x[2] = 2 & x[3] > 1", /Not yet.*too little/);
  expect(await picture(page).locator("text:not(.label)").allTextContents()).toEqual([
    "1",
    "2",
    "2",
  ]);
  await marks("x[1] = 2", /Not yet.*too much/);
  await marks("var x[1..3] in 1..3\nfor i in 1..3: x[i] = i", /Correct/);
});
