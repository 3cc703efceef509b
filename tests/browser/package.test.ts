import { expect, test } from "vitest";
import { useSite } from "./fixture.ts";

const { open } = await useSite("dist/package");

test("the package's files solve in a browser with no bundler", async () => {
  const { page } = await open("engine/browser/index.js");
  const result = await page.evaluate('import(location.href).then(({ solve }) => solve("a & !b"))');
  expect(result).toMatchObject({ status: "sat", model: { a: true, b: false } });
});
