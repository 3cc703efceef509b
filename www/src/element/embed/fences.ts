/** Turns a page's fenced `satlab` blocks into figures. */

import { LOOK_ATTRIBUTES, SETTING_ATTRIBUTES } from "./attributes.js";
import { linesOf } from "./lines.js";

/** How Markdown engines and site builders name a block's language. */
const FENCES =
  ":is(pre, code, div):is(.language-satlab, .highlight-satlab, [data-lang=satlab]), :is(pre, code).satlab";
/** Most engines drop whatever follows the language's name, so settings may stand in a first line. */
const SETTINGS_LINE = /^%[ \t]*satlab:(.*)\n/;
const SETTING = /([\w-]+)(?:=(?:"([^"]*)"|(\S*)))?/g;

/** Also those that come later, as the slides of reveal.js do. */
export function watchFences(): void {
  const replaceAll = (): void => document.querySelectorAll<HTMLElement>(FENCES).forEach(replace);
  const watch = (): void => {
    new MutationObserver(replaceAll).observe(document, { childList: true, subtree: true });
    replaceAll();
  };
  // A block that is still arriving would be taken in part.
  if (document.readyState === "loading") addEventListener("DOMContentLoaded", watch);
  else watch();
}

function replace(fence: HTMLElement): void {
  const pre = fence.closest("pre") ?? Array.from(fence.querySelectorAll("pre")).at(-1);
  if (!pre?.isConnected || fence.closest("sat-lab")) return;
  const text = linesOf(pre.querySelector("code") ?? pre);
  const [line = "", written = ""] = SETTINGS_LINE.exec(text) ?? [];
  const inLine = Array.from(written.matchAll(SETTING), ([, key = "", quoted, bare]) => [
    key,
    quoted ?? bare ?? "",
  ]);
  const lab = document.createElement("sat-lab");
  const others = [];
  for (const [key = "", value = ""] of [...Object.entries(pre.dataset), ...inLine]) {
    if ([...SETTING_ATTRIBUTES, ...LOOK_ATTRIBUTES, "src"].includes(key))
      lab.setAttribute(key, value);
    else others.push(`${key}=${encodeURIComponent(value)}`);
  }
  lab.setAttribute("settings", others.join("&"));
  lab.append(`\n${text.slice(line.length)}`);
  (fence.contains(pre) ? fence : pre).replaceWith(lab);
}
