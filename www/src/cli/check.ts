import { readFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import type { Command } from "commander";
import type { Engine } from "../engine/api/engine.js";
import { checkProof } from "../engine/api/evidence.js";
import type { StopOptions } from "../engine/api/types.js";
import type { ReadOptions } from "../engine/common/core.js";
import { SatlabError } from "../engine/common/errors.js";
import { causeOf, onInterrupt, readInput } from "./input.js";
import { addInput, timeoutOption } from "./options.js";
import { EXIT, commentLines, print, remark, warn } from "./output.js";

const LINES = { verified: "VERIFIED", rejected: "NOT VERIFIED", unknown: "UNKNOWN" };

export function addCheckCommand(program: Command, engine: Engine): void {
  addInput(program.command("check").description("check a DRAT proof"), "what it refutes")
    .argument("<proof>", "as text or binary, perhaps gzipped")
    .addOption(timeoutOption())
    .addHelpText("after", "\nThe exit code is 0 only if the proof is verified.")
    .action(
      async (
        path: string,
        proofPath: string,
        { timeout, ...options }: ReadOptions & StopOptions,
      ) => {
        const request = { ...(await readInput(engine, path)), ...options };
        remark(await engine.ask("read", request));
        const { status, flaw, stats } = await checkProof(engine, request, readProof(proofPath), {
          timeout,
          signal: onInterrupt(),
        });
        if (flaw) warn("error", flaw);
        print([...commentLines(stats), `s ${LINES[status]}`].join("\n"));
        process.exitCode = status === "verified" ? 0 : EXIT.badInput;
      },
    );
}

function readProof(path: string): Uint8Array {
  try {
    const raw = readFileSync(path);
    const bytes = raw[0] === 0x1f && raw[1] === 0x8b ? gunzipSync(raw) : raw;
    // As PowerShell saves what is sent to a file.
    return bytes[0] === 0xff && bytes[1] === 0xfe ? Buffer.from(bytes.toString("utf16le")) : bytes;
  } catch (error) {
    throw new SatlabError("syntax", `cannot read ${path}: ${causeOf(error)}`);
  }
}
