import type { Command } from "commander";
import { allocateRegisters } from "../engine/api/api.js";
import type { Engine } from "../engine/api/engine.js";
import { onInterrupt, readInput } from "./input.js";
import { timeoutOption, wholeNumber } from "./options.js";
import { VERDICTS, print } from "./output.js";

interface Options {
  registers: number;
  formula?: true;
  timeout?: number;
}

export function addRegistersCommand(program: Command, engine: Engine): void {
  program
    .command("registers")
    .description("compile straight-line code with the fewest loads and stores")
    .argument("<file>", 'assignments such as "x = y * z"; "-" is standard input')
    .requiredOption("--registers <n>", "how many the machine has", wholeNumber(1))
    .option("--formula", "print the weighted formula instead of solving it")
    .addOption(timeoutOption())
    .action(async (path: string, { registers, formula, timeout }: Options) => {
      const { text } = await readInput(engine, path);

      if (formula) {
        print((await engine.ask("registers", { code: text, registers })).trimEnd());
        return;
      }
      const {
        status,
        code = [],
        cost,
      } = await allocateRegisters(engine, text, { registers, timeout, signal: onInterrupt() });
      const traffic = `loads and stores take ${cost ?? ""} cycles`;
      const open = cost
        ? `${traffic}; the search ended early, so fewer may do`
        : "the search ended before it found any code";
      const summary = {
        optimal: `${traffic}, the fewest possible without computing anything twice`,
        unsat: "the registers are too few",
      };
      print(
        [`; ${status === "optimal" || status === "unsat" ? summary[status] : open}`, ...code].join(
          "\n",
        ),
      );
      process.exitCode = VERDICTS[status].exitCode;
    });
}
