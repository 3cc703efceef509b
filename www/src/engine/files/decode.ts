/** From a file's bytes to its text. Every file that satlab reads comes through here. */

import type { Bytes } from "../common/bytes.js";
import { SatlabError } from "../common/errors.js";
import { MAX_TEXT_BYTES, tooLong, unpack } from "./streams.js";

const GZIP = "\x1f\x8b";
const OTHER_CONTAINERS = {
  "\xfd7zXZ": "is packed with xz; unpack it first (only gzip is read)",
  BZh91AY: "is packed with bzip2; unpack it first (only gzip is read)",
  "\x28\xb5\x2f\xfd": "is packed with zstd; unpack it first (only gzip is read)",
  "PK\x03\x04": "is a zip archive or an office document; take the formula out as plain text",
  "%PDF-": "is a PDF; copy the formula out as plain text",
  "{\\rtf": "is rich text; save it as plain text",
};

/** Takes UTF-8, UTF-16 and Windows-1252, each also gzipped. */
export async function decodeText(file: Uint8Array | Blob): Promise<string> {
  if ((file instanceof Blob ? file.size : file.length) > MAX_TEXT_BYTES) throw tooLong();
  const raw = new Uint8Array(file instanceof Blob ? await file.arrayBuffer() : file);
  const bytes = startsWith(raw, GZIP) ? await unpack(raw, "gzip") : raw;
  if (!bytes) throw new SatlabError("syntax", "the gzip file is damaged or cut off");
  for (const [signature, problem] of Object.entries(OTHER_CONTAINERS)) {
    if (startsWith(bytes, signature)) throw new SatlabError("syntax", `the file ${problem}`);
  }
  const encoding = utf16Order(bytes) ?? "utf-8";
  const text = new TextDecoder(encoding).decode(bytes);
  if (text.includes("\0")) {
    throw new SatlabError("syntax", "the file is not text in UTF-8, UTF-16 or Windows-1252");
  }
  return encoding === "utf-8" && text.includes("\ufffd") ? decodeMixed(bytes) : text;
}

function startsWith(bytes: Bytes, signature: string): boolean {
  return String.fromCharCode(...bytes.subarray(0, signature.length)) === signature;
}

/** Without a byte-order mark, the zero halves of ASCII characters give UTF-16 away. */
function utf16Order(bytes: Bytes): "utf-16le" | "utf-16be" | undefined {
  if (startsWith(bytes, "\xff\xfe")) return "utf-16le";
  if (startsWith(bytes, "\xfe\xff")) return "utf-16be";
  const start = bytes.subarray(0, 1024);
  const zeros = (parity: number): number =>
    start.filter((byte, offset) => byte === 0 && offset % 2 === parity).length;
  const lead = zeros(1) - zeros(0);
  if (Math.abs(lead) <= start.length / 8) return undefined;
  return lead > 0 ? "utf-16le" : "utf-16be";
}

/** Windows-1252, except for stretches that are UTF-8: files get edited by more than one program. */
function decodeMixed(bytes: Bytes): string {
  const utf8 = new TextDecoder();
  // Without `stream`, some versions of Node take Windows-1252 for Latin-1.
  const byteForByte = new TextDecoder("windows-1252").decode(bytes, { stream: true });
  return byteForByte.replace(/[\x80-\uffff]{2,}/g, (stretch, offset: number) => {
    const decoded = utf8.decode(bytes.subarray(offset, offset + stretch.length));
    return decoded.includes("\ufffd") ? stretch : decoded;
  });
}
