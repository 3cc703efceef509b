/** From a file to its text. Every file that satlab reads comes through here. */

import { decodeText, startsWith } from "../files/decode.js";
import { MAX_TEXT_BYTES, tooLong } from "../files/streams.js";
import type { Engine } from "./engine.js";

/** A file that starts otherwise is not packed, and need not wait for a worker. */
const PACKED_STARTS = ["\x1f\x8b", "\xfd7zXZ", "]\0\0", "BZh", "PK"];

export interface TextFile {
  text: string;
  /** That of the file inside a zip, which may tell its format. Otherwise the one that was given. */
  fileName: string | undefined;
}

export async function openFile(
  engine: Engine,
  file: Uint8Array | Blob,
  fileName?: string,
): Promise<TextFile> {
  if ((file instanceof Blob ? file.size : file.length) > MAX_TEXT_BYTES) throw tooLong();
  const raw = new Uint8Array(file instanceof Blob ? await file.arrayBuffer() : file);
  const isPacked = PACKED_STARTS.some((start) => startsWith(raw, start));
  const inner = isPacked ? await engine.ask("unpack", raw) : undefined;
  return { text: decodeText(inner?.bytes ?? raw), fileName: inner?.name ?? fileName };
}
