// Playwright cannot drive a stock Firefox, so the page reports back by itself.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, onTestFinished, test } from "vitest";
import { serve } from "../support/browser.ts";
import { scratch } from "../support/cli.ts";
import { serveCourse } from "../support/course.ts";

/** A proxy on a closed local port keeps Firefox from calling home; it is not used for localhost. */
const PREFERENCES = {
  "network.proxy.type": 1,
  "network.proxy.ssl": "127.0.0.1",
  "network.proxy.ssl_port": 9,
  "network.proxy.http": "127.0.0.1",
  "network.proxy.http_port": 9,
  "network.proxy.failover_direct": false,
  "network.proxy.allow_bypass": false,
};

const FIREFOX = process.env.SATLAB_FIREFOX;

test.runIf(FIREFOX)("embeds from another origin solve and draw in Firefox", async () => {
  const [site, course] = await Promise.all([
    serve("dist/site", { "access-control-allow-origin": "*" }),
    serveCourse(),
  ]);
  const reports = [];
  course.server.on(
    "request",
    ({ url }) => url.startsWith("/report/") && reports.push(decodeURIComponent(url.slice(8))),
  );
  const address = course.page(`
    <style>sat-lab { position: absolute; top: 0; width: 900px }</style>
    <script type="module" src="${site.url}embed.js"></script>
    <sat-lab>a & !b</sat-lab>
    <sat-lab task="count">a | b | c</sat-lab>
    <sat-lab task="count" src="${course.publish(Buffer.concat([gzipSync("a | "), gzipSync("b")]))}"></sat-lab>
    <sat-lab view="trace" method="2sat">a; !a</sat-lab>
    <script>
      const report = (text) => fetch("/report/" + encodeURIComponent(text));
      addEventListener("result", ({ detail }) => report(detail.count ?? detail.status));
      addEventListener("failure", ({ detail }) => report(detail.message));
      addEventListener("error", ({ message }) => report(message));
      const has = (root, selector) => root.querySelector(selector) || [...root.querySelectorAll("*")].some((part) => part.shadowRoot && has(part.shadowRoot, selector));
      const timer = setInterval(() => has(document, ".vertex.no") && (clearInterval(timer), report("drawn")), 100);
    </script>`);

  const settings = scratch("user.js");
  writeFileSync(
    settings,
    Object.entries(PREFERENCES)
      .map(([name, value]) => `user_pref("${name}", ${JSON.stringify(value)});\n`)
      .join(""),
  );
  const profile = dirname(settings);
  const firefox = spawn(FIREFOX, ["--headless", "--no-remote", "--profile", profile, address], {
    stdio: "ignore",
    detached: true,
    env: { ...process.env, HOME: profile },
  });
  onTestFinished(async () => {
    const exit = once(firefox, "exit");
    process.kill(-firefox.pid, "SIGKILL");
    await exit;
    [site, course].forEach(({ close }) => close());
  });
  await expect
    .poll(() => reports.toSorted(), { timeout: 90_000 })
    .toEqual(["3", "7", "drawn", "sat", "unsat"]);
});
