import { createReadStream } from "node:fs";
import { basename } from "node:path";
import { Readable } from "node:stream";
import { SatlabError, messageOf } from "../engine/common/errors.js";
import { decodeText } from "../engine/files/decode.js";
import { collect } from "../engine/files/streams.js";

const CAUSES: Record<string, string | undefined> = {
  ENOENT: "there is no such file or folder",
  ENOTDIR: "it is not a folder",
  EISDIR: "it is a folder",
  EACCES: "permission denied",
};

export function causeOf(error: unknown): string {
  return CAUSES[(error as NodeJS.ErrnoException).code ?? ""] ?? messageOf(error);
}

export interface InputFile {
  text: string;
  fileName: string | undefined;
}

/** Reads a file, or standard input for `-`. */
export async function readInput(path: string): Promise<InputFile> {
  const isFile = path !== "-";
  try {
    const stream = Readable.toWeb(isFile ? createReadStream(path) : process.stdin);
    const text = await decodeText(await collect(stream as ReadableStream<Uint8Array>));
    return { text, fileName: isFile ? basename(path) : undefined };
  } catch (error) {
    const kind = error instanceof SatlabError ? error.kind : "syntax";
    throw new SatlabError(
      kind,
      `cannot read ${isFile ? path : "standard input"}: ${causeOf(error)}`,
    );
  }
}

/** Aborts at the first Ctrl-C, so that the command can print what it has, or when nobody reads on. */
export function onInterrupt(): AbortSignal {
  const interrupt = new AbortController();
  process.once("SIGINT", () => interrupt.abort());
  process.stdout.once("error", () => interrupt.abort());
  return interrupt.signal;
}
