/** The text of a `<sat-lab>` as its author wrote it, or the signs that Markdown or an editor has changed it. */

import { linesOf } from "./lines.js";

/** These add looks, and stand for no character of the text. */
const HARMLESS = "br, code, div, font, p, pre, script, section, span, textarea, wbr";
/** What was once between dollar signs. */
const MATHEMATICS = ".math, .arithmatex";
const END_MARK = "\ue000";

/** Rejects, with the cause, if the text is not to be trusted. */
export async function writtenText(host: HTMLElement, signal: AbortSignal): Promise<string> {
  const text = linesOf(host, refuseMarkup);
  const blocks = Array.from(host.querySelectorAll(":is(pre, code):not(sat-lab :is(pre, code) *)"));
  const [code] = blocks;
  const unspaced = (own: string): string => own.replace(/\s+/g, "");
  if (code && unspaced(blocks.map((own) => linesOf(own)).join("")) !== unspaced(text))
    throw altered(`only a part of it is in a <${code.localName}>`);
  if (await hasLostItsEnd(host, signal)) throw altered("a blank line has moved its end");
  if (!code || blocks.length > 1) return withoutIndent(text);
  // HTML has already dropped the line end that follows `<pre>`.
  const isBare = code.localName === "pre" && code.firstChild instanceof Text;
  return withoutIndent((isBare ? "\n" : "") + linesOf(code));
}

function altered(sign: string): Error {
  return new Error(
    `This formula was changed on its way into the page: ${sign}. An answer might be for another one, so there is none. The author can use the snippet from Embed in satlab, or a fenced block`,
  );
}

function refuseMarkup(element: Element): void {
  if (!element.matches(HARMLESS) || element.matches(MATHEMATICS))
    throw altered(`it holds the markup <${element.localName.slice(0, 20)}>`);
}

/**
 * Paragraphs that Markdown weaves through the element end it too early or too late, and the tree keeps
 * no trace of that. So where a paragraph is involved, the page's source is asked where the end tag was.
 */
async function hasLostItsEnd(host: HTMLElement, signal: AbortSignal): Promise<boolean> {
  const mayBeCut = host.parentElement?.localName === "p" && !host.nextSibling;
  if (!mayBeCut && !host.querySelector("p")) return false;
  try {
    const source = await (await fetch(location.href, { cache: "force-cache", signal })).text();
    const marked = source.replace(/<\/sat-lab\s*>/gi, `${END_MARK}$&`);
    const labs = new DOMParser().parseFromString(marked, "text/html").querySelectorAll("sat-lab");
    const twins = Array.from(labs, ({ textContent }) => textContent.split(END_MARK)).filter(
      (parts) => parts.join("") === host.textContent,
    );
    return twins.length > 0 && twins.every(([, after]) => after?.trim() !== "");
  } catch {
    return false;
  }
}

/** Drops the layout that the text has from the HTML around it. */
function withoutIndent(text: string): string {
  const lines = text
    .replace(/^[ \t]*\r?\n/, "")
    .replace(/\n[ \t]+$/, "\n")
    .split("\n");
  const indents = lines.filter((line) => line.trim()).map((line) => line.search(/[^ \t]/));
  const shared = indents.reduce((least, indent) => Math.min(least, indent), Infinity);
  return lines.map((line) => line.slice(shared)).join("\n");
}
