import { readFileSync } from "node:fs";
import { checkProof } from "satlab";
import { expect, test } from "vitest";
import { dimacs, randomClauses } from "../support/instances.ts";
import { handWritten, useSite } from "./fixture.ts";

const { open } = await useSite();
const marked = (page) => page.locator(".marked").allTextContents();
const rows = (page) =>
  page
    .locator("satlab-models tr:has(td)")
    .evaluateAll((rows) => rows.map((row) => row.textContent.replace(/\s/g, "")));

test("a conflict is marked in the editor, until the text changes", async () => {
  const { page, editor, sees, button } = await open(
    handWritten("rain -> wet\nsun | wind\nrain\n!wet"),
  );
  await sees("UNSATISFIABLE");
  await expect.poll(() => marked(page)).toEqual(["rain -> wet", "rain", "!wet"]);
  await page.getByRole("list", { name: "Refutation" }).waitFor();
  await button("Line 4").click();
  await page.keyboard.type("wet");
  await sees("SATISFIABLE");
  expect([await marked(page), await editor.innerText()]).toEqual([
    [],
    expect.stringMatching(/\nwet$/),
  ]);
});

test("the page checks its proof, hands it out, and rejects a damaged one", async () => {
  const text = dimacs(60, randomClauses(60, 400, 2));
  const { page, sees, button } = await open(handWritten(text));
  await sees("UNSATISFIABLE");
  await button("Check the proof").click();
  const remark = page.locator("satlab-proof [aria-live]");
  await expect.poll(() => remark.innerText()).toMatch(/^Verified: after \d+ steps/);
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    button("Download it").first().click(),
  ]);
  const proof = readFileSync(await download.path());
  expect((await checkProof(text, proof)).status).toBe("verified");
  await page
    .getByLabel("Proof file")
    .setInputFiles({ name: "p.drat", mimeType: "text/plain", buffer: proof.subarray(0, 40) });
  await expect.poll(() => remark.innerText()).toMatch(/^Rejected\. The proof ends before/);
});

test("a dropped WCNF file has its broken clauses marked", async () => {
  const { page, drop, sees } = await open();
  await sees("SATISFIABLE");
  await drop("a.wcnf", "c größe\r\nh 1 2 0\r\n3 -1 0\r\n5 -2 0\r\n");
  await sees("OPTIMAL: COST 3");
  await expect.poll(() => marked(page)).toEqual(["3 -1 0"]);
});

test("Stop keeps the best model so far", async () => {
  const { page, status, sees, button, paste, model } = await open(handWritten("a", "&task=maxsat"));
  await sees("OPTIMAL: COST 0");
  await paste(dimacs(120, randomClauses(120, 1500, 1)));
  await expect.poll(() => status.innerText()).toContain("The best model so far costs");
  await button("Stop").click();
  await sees("Stopped");
  const cost = /costs (\d+), and none can cost less than \d+/.exec(await status.innerText())[1];
  await expect
    .poll(() => page.locator("satlab-culprits p").innerText())
    .toContain(`breaks ${cost} soft`);
  expect(await model()).toHaveLength(120);
});

test("a circuit is read as the page's first text, and its winning move is shown", async () => {
  const { page, sees, model } = await open(
    handWritten("#QCIR-G14\nexists(x)\nforall(y)\noutput(g)\ng = or(-x, y)"),
  );
  await sees("TRUE");
  expect(await model()).toEqual(["x false"]);
  await expect.poll(() => page.locator(".facts").innerText()).toContain("2 variables · 1 gate");
});

test("don't-cares shorten a list, and go into the link", async () => {
  const { page, sees, share } = await open(handWritten("a | b & c", "&task=enumerate"));
  await sees("5 MODELS");
  await page.getByLabel("Don’t-cares").check();
  await expect.poll(() => rows(page)).toEqual(["011", "1––"]);
  const other = await open(await share());
  await expect.poll(() => rows(other.page)).toEqual(["011", "1––"]);
});

test("Next goes on where the run's list ends", async () => {
  // So wide that the run lists only 55 rows. The first seven variables are the only free ones.
  const units = Array.from({ length: 299_993 }, (_, index) => [index + 8]);
  const { page, sees, paste, button } = await open(handWritten("a", "&task=enumerate"));
  await sees("1 MODEL");
  await paste(dimacs(300_000, units));
  await sees("MORE THAN 55 MODELS");
  const last = async () => parseInt((await rows(page)).at(-1)?.slice(0, 7), 2);
  await expect.poll(last).toBe(54);
  for (const row of [63, 127]) {
    await button(/^\s*Next\s*$/).click();
    await expect.poll(last).toBe(row);
  }
  expect(await button(/^\s*Next\s*$/).isDisabled()).toBe(true);
});

test("a huge count has a short headline and all its digits", async () => {
  const { page, sees } = await open(handWritten("p cnf 1000 0", "&task=count"));
  await sees("ABOUT 1.071 × 10^301 MODELS");
  expect(await page.getByLabel("Exact count").innerText()).toBe(String(2n ** 1000n));
});

test("code becomes a formula and then a program, also from a link", async () => {
  const { page, sees, button, share, choose } = await open();
  await sees("SATISFIABLE");
  await button("Generate").click();
  await choose("Family", "registers");
  await page.getByRole("textbox", { name: "Code" }).fill("a = b*c + d*e  # <b>text</b>");
  await button("Compile").click();
  await sees("OPTIMAL: COST 1,050");
  const other = await open(await share());
  await expect
    .poll(() => other.page.locator("satlab-assembly p").innerText())
    .toContain("5 loads and 2 stores");
  expect(await other.page.getByLabel("Assembly code").innerText()).toMatch(
    /ADD .*\nSTORE a, R\d\n$/,
  );
});
