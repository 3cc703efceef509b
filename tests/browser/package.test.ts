import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { build, createServer, preview } from "vite";
import { expect, onTestFinished, test } from "vitest";
import { scratch } from "../support/cli.ts";
import { useSite } from "./fixture.ts";

const { open } = await useSite("dist/package");

test("the package's files solve in a browser with no bundler", async () => {
  const { page } = await open("engine/browser/index.js");
  const result = await page.evaluate('import(location.href).then(({ solve }) => solve("a & !b"))');
  expect(result).toMatchObject({ status: "sat", model: { a: true, b: false } });
});

test("the tarball installs outside the checkout: its command, its import in Node, and a Vite app", async () => {
  const app = dirname(scratch("package.json", '{ "type": "module", "private": true }'));
  const run = (program, args, options) =>
    execFileSync(program, args, { cwd: app, encoding: "utf8", stdio: "pipe", ...options });
  // From a copy, which has no Rust sources, and no script that would build while other tests run.
  const copy = dirname(
    scratch(
      "package.json",
      JSON.stringify({ ...JSON.parse(readFileSync("package.json", "utf8")), scripts: {} }),
    ),
  );
  cpSync("dist", join(copy, "dist"), { recursive: true });
  const tarball = run("npm", ["pack", "--silent", copy]).trim();
  run("npm", ["install", "--prefer-offline", "--no-audit", "--no-fund", `./${tarball}`]);

  const command = spawnSync(join(app, "node_modules/.bin/satlab"), ["solve", "-"], {
    input: "a & !b",
    encoding: "utf8",
  });
  expect([command.status, command.stdout]).toEqual([10, expect.stringContaining("v a -b 0")]);
  const program =
    'import { solve } from "satlab"; solve("a | b", { task: "count" }).then(({ count }) => console.log(`count ${count}`));';
  writeFileSync(join(app, "main.js"), program);
  expect(run(process.execPath, ["main.js"])).toBe("count 3\n");

  writeFileSync(join(app, "index.html"), '<script type="module" src="./main.js"></script>');
  const config = { root: app, configFile: false, logLevel: "error" };
  await build(config);
  const servers = [await preview(config), await (await createServer(config)).listen()];
  onTestFinished(() => Promise.all(servers.map((server) => server.close())));
  for (const { resolvedUrls } of servers) {
    const logged = [];
    await open(resolvedUrls.local[0], {
      prepare: (page) => page.on("console", (message) => logged.push(message.text())),
    });
    await expect.poll(() => logged).toContain("count 3");
  }
});
