import { createReadStream } from "node:fs";
import { basename } from "node:path";
import { Readable } from "node:stream";
import type { Engine } from "../engine/api/engine.js";
import { type TextFile, openFile } from "../engine/api/files.js";
import { SatlabError, messageOf } from "../engine/common/errors.js";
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

/** Reads a file, or standard input for `-`. */
export async function readInput(engine: Engine, path: string): Promise<TextFile> {
  const isFile = path !== "-";
  try {
    const stream = Readable.toWeb(isFile ? createReadStream(path) : process.stdin);
    const bytes = await collect(stream as ReadableStream<Uint8Array>);
    return await openFile(engine, bytes, isFile ? basename(path) : undefined);
  } catch (error) {
    const kind = error instanceof SatlabError ? error.kind : "syntax";
    throw new SatlabError(
      kind,
      `cannot read ${isFile ? path : "standard input"}: ${causeOf(error)}`,
    );
  }
}

/** Aborts at the first Ctrl-C or SIGTERM, so that the command can print what it has, or when nobody reads on. */
export function onInterrupt(): AbortSignal {
  const interrupt = new AbortController();
  for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => interrupt.abort());
  process.stdout.once("error", () => interrupt.abort());
  return interrupt.signal;
}
