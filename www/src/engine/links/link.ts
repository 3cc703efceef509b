/** Share links: a text and its settings in a URL's fragment. The format is in docs/formats.md. */

import type { Bytes } from "../common/bytes.js";
import { SatlabError } from "../common/errors.js";
import { MAX_TEXT_BYTES, pack, tooLong, unpack } from "../files/streams.js";

const VERSION = "1";
const SIGNALS_KEYS = ["source", "machine", "budget", "hide", "window", "step"] as const;
const DNA_KEYS = ["lab", "algorithm", "notation", "early", "operation", "sweep"] as const;
const PARALLEL_KEYS = ["workers", "split", "leaf", "function", "base"] as const;
const ANSWER_KEYS = ["learning", "dontcares", "table", "row", "against", "clause"] as const;
const CONVERT_KEYS = ["to", "stage", "picture", "order"] as const;
const TRACE_KEYS = ["solver", "at", "choices", "dpllat", "dpllchoices", "pure"] as const;
const TOUR_KEYS = ["stop", "path"] as const;
const COMPARE_KEYS = ["grow"] as const;
const EXERCISE_KEYS = ["exercise", "target", "prompt", "moves"] as const;
const EDITOR_KEYS = ["readas", "set"] as const;
const COMMON_KEYS = ["task", "method", "view", "seed", "format", "name"] as const;
const SETTING_KEYS = [
  ...COMMON_KEYS,
  ...EDITOR_KEYS,
  ...ANSWER_KEYS,
  ...CONVERT_KEYS,
  ...TRACE_KEYS,
  ...TOUR_KEYS,
  ...COMPARE_KEYS,
  ...EXERCISE_KEYS,
  ...SIGNALS_KEYS,
  ...DNA_KEYS,
  ...PARALLEL_KEYS,
] as const;

/** Those of the first release. A later key must not change what `a&to=>b` means in an old link. */
const FIRST_KEYS = [...COMMON_KEYS, ...SIGNALS_KEYS, ...DNA_KEYS, ...PARALLEL_KEYS];

/** An `&` before `key=`; but in `a&b=>c`, what follows `b` is an arrow. */
const FIELD_START = new RegExp(`&(?=(?:${FIRST_KEYS.join("|")})=|[a-z][\\w.]*=(?!>|%3E))`, "i");

/** As they stand in a link: not yet held against the catalog. `name` is the file's. */
export type LinkSettings = { [Key in (typeof SETTING_KEYS)[number]]?: string | undefined };

export interface Link {
  text: string;
  settings: LinkSettings;
}

/** Firefox refuses a longer one, and Chrome one of twice that. */
export const LONGEST_ADDRESS = 2 ** 20;
/** Some chat programs take no longer message. */
const LONGEST_FOR_CHAT = 2000;

/** A caution about a link of this many characters, if it needs one. */
export function lengthWarning(length: number): string | undefined {
  if (length > LONGEST_ADDRESS) {
    const browsers = length > 2 * LONGEST_ADDRESS ? "Chrome" : "Firefox";
    return `the link is too long for ${browsers} to open; share the file instead`;
  }
  if (length > LONGEST_FOR_CHAT)
    return "the link is long, and mail and chat programs may cut it off";
  return undefined;
}

/** The fragment, with its `#`. */
export async function encodeLink({ text, settings }: Link): Promise<string> {
  const { machine } = settings;
  const fields = [
    `#v=${VERSION}&z=${await packText(text)}`,
    encodeSettings({ ...settings, machine: undefined }),
    machine === undefined ? "" : `zm=${await packText(machine)}`,
  ];
  return fields.filter(Boolean).join("&");
}

/** As `key=value&key=value`. */
export function encodeSettings(settings: LinkSettings): string {
  return SETTING_KEYS.flatMap((key) =>
    settings[key] === undefined ? [] : [`${key}=${encodeURIComponent(settings[key])}`],
  ).join("&");
}

export function decodeSettings(text: string): LinkSettings {
  return settingsIn(splitFields(text));
}

function settingsIn(fields: Map<string, string>): LinkSettings {
  return Object.fromEntries(
    SETTING_KEYS.filter((key) => fields.has(key)).map((key) => [key, fields.get(key)]),
  );
}

/** `undefined` for a fragment that is not satlab's, such as `#top`. */
export async function decodeLink(fragment: string): Promise<Link | undefined> {
  const fields = splitFields(fragment.replace(/^#/, ""));
  const [version, plain, packed, packedMachine] = ["v", "f", "z", "zm"].map((key) =>
    fields.get(key),
  );
  if ((version ?? plain ?? packed) === undefined) return undefined;
  if (version && version !== VERSION) {
    throw /^\d+$/.test(version)
      ? new SatlabError("unsupported", "the link was made by a newer version of satlab")
      : damaged();
  }
  const text = packed === undefined ? plain : await unpackText(packed);
  if (text === undefined) throw damaged();
  if (text.length > MAX_TEXT_BYTES) throw tooLong();
  if (packedMachine !== undefined) fields.set("machine", await unpackText(packedMachine));
  return { text, settings: settingsIn(fields) };
}

function damaged(): SatlabError {
  return new SatlabError("syntax", "the link is damaged or cut off");
}

/**
 * Not `URLSearchParams`: in a link written by hand, `+` is "or", and an `&` with no `key=` after
 * it is "and".
 */
function splitFields(fragment: string): Map<string, string> {
  const fields = new Map<string, string>();
  for (const field of fragment.split(FIELD_START)) {
    const equals = field.indexOf("=");
    if (equals < 0) continue;
    try {
      fields.set(field.slice(0, equals), decodeURIComponent(field.slice(equals + 1)));
    } catch {
      throw damaged();
    }
  }
  return fields;
}

async function packText(text: string): Promise<string> {
  const bytes = new TextEncoder().encode(text);
  if (bytes.length > MAX_TEXT_BYTES) throw tooLong();
  // zlib's framing costs eight characters, and its checksum shows any damage.
  return toBase64Url(await pack(bytes, "deflate"));
}

async function unpackText(base64Url: string): Promise<string> {
  try {
    const packed = fromBase64Url(base64Url);
    const [method = 0, flags = 0] = packed;
    const isZlib = (method & 0x8f) === 8 && (method * 256 + flags) % 31 === 0;
    const bytes = await unpack(packed, isZlib ? "deflate" : "deflate-raw");
    if (!bytes || packed.length === 0) throw damaged();
    return new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch (error) {
    throw error instanceof SatlabError ? error : damaged();
  }
}

function toBase64Url(bytes: Bytes): string {
  let binary = "";
  for (let offset = 0; offset < bytes.length; offset += 8192) {
    binary += String.fromCharCode(...bytes.subarray(offset, offset + 8192));
  }
  return btoa(binary).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

export function fromBase64Url(text: string): Bytes {
  const binary = atob(text.replaceAll("-", "+").replaceAll("_", "/"));
  return new Uint8Array(binary.length).map((_, offset) => binary.charCodeAt(offset));
}
