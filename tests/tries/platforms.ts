// Builds a page from each recipe in docs/lecturers.md, and reads its verdict in Chromium. It needs mkdocs with
// Material, sphinx-build with MyST, jupyter with nbconvert and a kernel, pandoc and quarto on the PATH.

import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { iframeSnippet } from "../../www/src/element/embed/snippets.ts";
import { launch, serve, visit } from "../support/browser.ts";

const [site, browser] = await Promise.all([
  serve("dist/site", { "access-control-allow-origin": "*" }),
  launch(),
]);
const root = mkdtempSync(join(tmpdir(), "satlab-"));
const manual = readFileSync("docs/lecturers.md", "utf8").replaceAll(
  "https://satlab.example/",
  site.url,
);
const recipe = (part) =>
  Array.from(manual.matchAll(/^(`{3,})\w+\n([^]*?)^\1$/gm), (match) => match[2]).find((code) =>
    code.includes(part),
  );

const [TAG] = recipe("```satlab").split("\n");
const TEXT = "% satlab: task=count\na * b * c + _d_\n\n~~a' \\/ a";
const FENCE = `\`\`\`satlab\n${TEXT}\n\`\`\`\n`;
const COUNT = "9 MODELS";

let folder;
const write = (name, content) => {
  mkdirSync(dirname(join(folder, name)), { recursive: true });
  writeFileSync(join(folder, name), content);
};
const run = (program, ...args) => execFileSync(program, args, { cwd: folder, stdio: "pipe" });

/** Each writes out/index.html, and gives the verdict that it should show. */
const PLATFORMS = {
  ...Object.fromEntries(
    ["mkdocs", "material"].map((theme) => [
      `MkDocs, theme ${theme}`,
      () => {
        const settings = recipe("extra_javascript").split(
          theme === "mkdocs" ? "markdown_ext" : "\0",
        )[0];
        const look = theme === "mkdocs" ? "highlightjs: false" : "font: false";
        write("mkdocs.yml", `site_name: Logic\ntheme: { name: ${theme}, ${look} }\n${settings}`);
        write("docs/index.md", `# Logic\n\n${FENCE}`);
        run("mkdocs", "build", "--strict", "--site-dir", "out");
        return COUNT;
      },
    ]),
  ),
  Sphinx() {
    write("conf.py", recipe("html_js_files"));
    write("index.rst", `Logic\n=====\n\n.. code-block:: satlab\n\n${TEXT.replace(/^/gm, "   ")}\n`);
    run("sphinx-build", "-W", ".", "out");
    return COUNT;
  },
  "Sphinx with MyST"() {
    write("conf.py", `${recipe("html_js_files")}\nextensions = ["myst_parser"]`);
    write("index.md", `# Logic\n\n${FENCE}`);
    run("sphinx-build", "-W", ".", "out");
    return COUNT;
  },
  pandoc() {
    write("out/index.md", `${TAG}\n\n${FENCE.replace(/satlab\n.*/, "{.satlab task=count}")}`);
    run("pandoc", "--standalone", "out/index.md", "--output", "out/index.html");
    return COUNT;
  },
  Quarto() {
    write(
      "out/index.qmd",
      `---\ntitle: Logic\n---\n\n${TAG}\n\n${FENCE.replace(/satlab\n.*/, "{.satlab task=count}")}`,
    );
    run("quarto", "render", "out/index.qmd");
    return COUNT;
  },
  Jupyter() {
    const cell = {
      cell_type: "code",
      source: recipe("IFrame"),
      metadata: {},
      outputs: [],
      execution_count: null,
    };
    write(
      "out/index.ipynb",
      JSON.stringify({ cells: [cell], metadata: {}, nbformat: 4, nbformat_minor: 4 }),
    );
    run(
      "jupyter",
      "nbconvert",
      "--execute",
      "--to",
      "html",
      "--template",
      "basic",
      "out/index.ipynb",
    );
    return "INVALID: IT DOES NOT FOLLOW";
  },
  "reveal.js"() {
    run("npm", "install", "--prefix", ".", "reveal.js");
    cpSync(join(folder, "node_modules/reveal.js/dist"), join(folder, "out"), { recursive: true });
    write(
      "out/index.html",
      `<!doctype html><meta charset="utf-8"><link rel="stylesheet" href="reveal.css">${TAG}${recipe(".reveal")}
      <div class="reveal"><div class="slides"><section data-markdown><textarea data-template>\n## Logic\n\n${FENCE}</textarea></section></div></div>
      <script src="reveal.js"></script><script src="plugin/markdown.js"></script><script src="plugin/highlight.js"></script>
      <script>Reveal.initialize({ plugins: [RevealMarkdown, RevealHighlight] })</script>`,
    );
    return COUNT;
  },
  async "A filter that strips scripts"() {
    run("npm", "install", "--prefix", ".", "sanitize-html");
    const sanitize = createRequire(join(folder, "index.js"))("sanitize-html");
    const snippet = await iframeSnippet(site.url, { text: TEXT, settings: { task: "count" } }, {});
    const allowed = {
      allowedTags: ["iframe"],
      allowedAttributes: { iframe: ["src", "width", "height"] },
    };
    write("out/index.html", sanitize(TAG + snippet, allowed));
    return COUNT;
  },
};

for (const [name, build] of Object.entries(PLATFORMS)) {
  folder = mkdtempSync(join(root, "site-"));
  const host = await serve(join(folder, "out"));
  try {
    const verdict = await build();
    const { page } = await visit(browser, host.url);
    const frame = (await page.locator("iframe").count()) > 0 ? page.frameLocator("iframe") : page;
    await frame.getByText(verdict, { exact: true }).waitFor();
    await page.screenshot({ path: `target/tries/${name.replace(/\W+/g, "-")}.png` });
    await page.context().close();
    console.log(`${name}: ${verdict}`);
  } catch (error) {
    console.log(`${name}: FAILED: ${error.message}`);
    process.exitCode = 1;
  }
  host.close();
}
await browser.close();
site.close();
rmSync(root, { recursive: true });
