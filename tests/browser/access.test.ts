import axe from "axe-core";
import { expect, test } from "vitest";
import { handWritten, useSite } from "./fixture.ts";

const { open } = await useSite();

async function violations(page) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate("axe.run()");
  return violations.map(({ id, nodes }) => `${id}: ${nodes.map(({ html }) => html).join(" ")}`);
}

test.each(["light", "dark"])("axe finds nothing in %s mode", async (colorScheme) => {
  const user = await open(handWritten("let g = a + 1 % why\ng & !b"), { colorScheme });
  await user.sees("SATISFIABLE");
  expect(await violations(user.page)).toEqual([]);
  await user.page.getByText("Truth table").click();
  await user.page.getByText("Compare with another").click();
  await user.page.getByLabel("The other formula").fill("a");
  await user.page.getByText("Not equivalent").waitFor();
  expect(await violations(user.page)).toEqual([]);
  await user.page.getByRole("tab", { name: "Answer" }).press("ArrowRight");
  await user.choose("Convert to", "tseitin");
  await user.page.getByRole("table", { name: "Sizes" }).waitFor();
  await user.page.locator(".stale").waitFor({ state: "detached" });
  expect(await violations(user.page)).toEqual([]);
  await user.page.getByRole("tab", { name: "Trace" }).click();
  await user.button("Go to the end").click();
  expect(await violations(user.page)).toEqual([]);
  await user.page.getByRole("tab", { name: "Signals" }).click();
  await user.page.getByText("Rules (").click();
  await user.button("Step back").click();
  expect(await violations(user.page)).toEqual([]);
  await user.page.getByRole("tab", { name: "DNA" }).click();
  await user.page.locator("satlab-chart svg").waitFor();
  expect(await violations(user.page)).toEqual([]);
  await user.page.getByRole("tab", { name: "Parallel" }).click();
  await user.button("Boards").click();
  await user.page.getByText("Cofactor calculator").click();
  await user.page.getByText("won the race").waitFor();
  expect(await violations(user.page)).toEqual([]);
  await user.paste("a &");
  await user.sees("Syntax error");
  await user.button("Help").click();
  expect(await violations(user.page)).toEqual([]);
});

test("on a phone nothing sticks out sideways", async () => {
  const user = await open(handWritten(`${"long_".repeat(30)} & b`), {
    viewport: { width: 360, height: 740 },
  });
  await user.sees("SATISFIABLE");
  expect(await user.page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  for (const name of ["Signals", "DNA", "Trace"]) {
    await user.page.getByRole("tab", { name }).click();
    await user.page.locator(`satlab-${name}`).getByRole("slider").waitFor();
    expect(
      await user.page
        .getByRole("tabpanel")
        .evaluate((panel) => panel.scrollWidth - panel.clientWidth),
    ).toBe(0);
  }
});
