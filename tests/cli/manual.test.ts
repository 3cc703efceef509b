// The README and docs/, held against the product.

import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, readdirSync } from "node:fs";
import { dirname, join } from "node:path";
import { solve } from "satlab";
import { expect, test } from "vitest";
import { decodeLink } from "../../www/src/engine/links/link.ts";
import { BIN } from "../support/cli.ts";

const PAGES = ["README.md", ...readdirSync("docs").map((name) => `docs/${name}`)].filter((path) =>
  path.endsWith(".md"),
);
const read = (path) => readFileSync(path, "utf8");
const all = (pattern) =>
  PAGES.flatMap((page) =>
    Array.from(read(page).matchAll(pattern), (match) => [page, ...match.slice(1)]),
  );

test.each(all(/^ {4}\$ (.*)\n((?: {4}.*\n)*)/gm))("%s: %s", (_, command, shown) => {
  const script = `satlab() { "${process.execPath}" ${BIN} "$@"; }; ${command}`;
  const { stdout, stderr } = spawnSync("sh", ["-c", script], { encoding: "utf8" });
  expect([stdout, stderr]).toEqual([
    shown.replace(/^ {4}/gm, "") || expect.stringMatching(/\S/),
    "",
  ]);
});

test.each(all(/^```js\n([^]*?)^```/gm))("%s: a program gives what its comments say", (_, code) => {
  const checked = code.replace(
    /^const \{ (\w+) \} = .*; \/\/ (["[{].*)$/gm,
    "$&\nassert.deepEqual($1, $2);",
  );
  const program = `import assert from "node:assert/strict";\n${checked}`;
  expect(checked).toContain("assert.");
  expect(
    spawnSync(process.execPath, ["--input-type=module", "--eval", program], { encoding: "utf8" }),
  ).toMatchObject({ status: 0, stderr: "" });
});

test("the README's link opens a valid argument", async () => {
  const { text } = await decodeLink(/localhost:4173\/(#\S+)/.exec(read("README.md"))[1]);
  expect(await solve(text)).toMatchObject({ status: "valid", notices: [] });
});

test("every link between the pages leads somewhere", () => {
  const anchorsOf = (path) =>
    Array.from(read(path).matchAll(/^#+ (.*)/gm), ([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );
  const links = all(/\]\(([\w./-]*)(?:#([\w-]+))?\)/g);
  const broken = links.filter(([page, file, anchor]) => {
    const target = file ? join(dirname(page), file) : page;
    return !existsSync(target) || (anchor && !anchorsOf(target).includes(anchor));
  });
  expect([links.length > 50, broken]).toEqual([true, []]);
});
