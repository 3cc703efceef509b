/** Moves text into and out of CodeMirror in slices, so that megabytes do not freeze the page. */

import { Text } from "@codemirror/state";

export const SLICE_LENGTH = 250_000;
const BREATH_AFTER_MS = 12;

/** Returns a function to await between slices; it lets the page draw when that is due. */
function breather(): () => Promise<void> {
  let since = performance.now();
  return async () => {
    if (performance.now() - since < BREATH_AFTER_MS) return;
    await new Promise((resolve) => setTimeout(resolve));
    since = performance.now();
  };
}

export async function toDocument(text: string): Promise<Text> {
  const breathe = breather();
  let document = Text.empty;
  for (let start = 0; start < text.length;) {
    let end = start + SLICE_LENGTH;
    // Split in two, a CRLF would be two line ends.
    if (text[end] === "\n") end++;
    document = document.append(Text.of(text.slice(start, end).split(/\r\n?|\n/)));
    start = end;
    await breathe();
  }
  return document;
}

export async function toText(document: Text): Promise<string> {
  const breathe = breather();
  const slices: string[] = [];
  for (let start = 0; start < document.length; start += SLICE_LENGTH) {
    const lines: string[] = [];
    for (const piece of document.iterRange(start, Math.min(document.length, start + SLICE_LENGTH)))
      lines.push(piece);
    slices.push(lines.join(""));
    await breathe();
  }
  return slices.join("");
}
