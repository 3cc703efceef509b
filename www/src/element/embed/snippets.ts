/** A state as the attributes of a `<sat-lab>`, and as HTML to paste. */

import {
  type Link,
  type LinkSettings,
  encodeLink,
  encodeSettings,
} from "../../engine/links/link.js";
import { escapeHtml } from "../page/standalone-html.js";
import { SETTING_ATTRIBUTES } from "./attributes.js";

/** The attributes that are not settings of a link. An iframe takes them as its query. */
export type Looks = Partial<Record<"theme" | "readonly" | "tabs", string>>;

export function attributesOf(settings: LinkSettings, looks: Looks): [string, string][] {
  const own = SETTING_ATTRIBUTES.map((key): [string, string | undefined] => [key, settings[key]]);
  const rest = encodeSettings({
    ...settings,
    ...Object.fromEntries(own.map(([key]) => [key, undefined])),
  });
  const all = [...own, ["settings", rest || undefined], ...Object.entries(looks)];
  return all.filter((pair): pair is [string, string] => pair[1] !== undefined);
}

export function createSatLab({ text, settings }: Link, looks: Looks): HTMLElement {
  const element = document.createElement("sat-lab");
  for (const [name, value] of attributesOf(settings, looks)) element.setAttribute(name, value);
  element.append(`\n${text}`);
  return element;
}

/** Markdown ends its HTML at a blank line, and changes tabs and returns; templates start with `{{`, `{%` or `{#`. */
const FRAGILE = /[\t\r]|\n(?= *\n)|\{(?=[{%#])/g;
const asReference = (character: string): string => `&#${character.charCodeAt(0)};`;

/** In a `<div>` and a `<pre>`, since each Markdown engine leaves one of the two alone. */
export function elementSnippet(site: string, { text, settings }: Link, looks: Looks): string {
  const escaped = (value: string): string =>
    escapeHtml(value).replace(FRAGILE, asReference).replaceAll("\n", asReference);
  const attributes = attributesOf(settings, looks).map(([name, value]) =>
    value || name === "tabs" ? ` ${name}="${escaped(value)}"` : ` ${name}`,
  );
  // A bare `>` is harmless in text, and keeps arrows readable.
  const content = `\n${text}`
    .replaceAll("&", "&amp;")
    .replaceAll("<", "&lt;")
    .replace(FRAGILE, asReference);
  return `<script type="module" src="${escapeHtml(site)}embed.js"></script>\n<div><sat-lab${attributes.join("")}><pre>${content}</pre></sat-lab></div>`;
}

export async function iframeSnippet(site: string, state: Link, looks: Looks): Promise<string> {
  const source = `${site}standalone.html?${new URLSearchParams({ embed: "", ...looks }).toString()}${await encodeLink(state)}`;
  const sandbox = "allow-scripts allow-downloads allow-popups allow-popups-to-escape-sandbox";
  return `<iframe src="${escapeHtml(source)}" title="satlab" width="100%" height="740" loading="lazy" sandbox="${sandbox}" style="border: 0"></iframe>`;
}
