import { expect, test } from "vitest";
import { decodeLink } from "../../www/src/engine/links/link.ts";
import { satlab, scratch } from "../support/cli.ts";
import { dimacs, randomClauses } from "../support/instances.ts";

test("the link holds the file and the settings", async () => {
  const args = [
    "--task",
    "valid",
    "--seed",
    "4",
    "--view",
    "answer",
    "--base",
    "https://example.org/lab/#old",
  ];
  const { code, stdout } = satlab(["link", scratch("law.txt", "a ∨ ¬a\n"), ...args]);
  expect([code, stdout]).toEqual([
    0,
    expect.stringMatching(/^https:\/\/example\.org\/lab\/#v=1&z=\S+\n$/),
  ]);
  expect(await decodeLink(new URL(stdout).hash)).toEqual({
    text: "a ∨ ¬a\n",
    settings: { task: "valid", seed: "4", view: "answer", name: "law.txt" },
  });
});

test("the address is SATLAB_URL, or else that of npm start", () => {
  expect(satlab(["link", "-"], "a", { SATLAB_URL: "https://example.org/" }).stdout).toMatch(
    /^https:\/\/example\.org\/#/,
  );
  expect(satlab(["link", "-"], "a", { SATLAB_URL: undefined }).stdout).toMatch(
    /^http:\/\/localhost:4173\/#/,
  );
});

test("bad input, a bad address and a long link are each pointed out", () => {
  expect(satlab(["link", "-"], "a &")).toMatchObject({ code: 1, stdout: "" });
  expect(satlab(["link", "-", "--base", "lab"], "a")).toMatchObject({ code: 2, stdout: "" });
  expect(satlab(["link", "-"], dimacs(500, randomClauses(500, 2000))).stderr).toContain(
    "the link is long",
  );
});
