import { type Command, Option } from "commander";
import { convert } from "../engine/api.js";
import type { Engine } from "../engine/engine.js";
import { KEPT } from "../engine/lessons.js";
import type { Catalog, ConvertOptions } from "../engine/types.js";
import { readInput } from "./input.js";
import { ANY_INPUT, addInput } from "./options.js";
import { print, warn } from "./output.js";

export function addConvertCommand(program: Command, engine: Engine, catalog: Catalog): void {
  addInput(
    program.command("convert").description("print a file in another form"),
    catalog,
    ANY_INPUT,
  )
    .addOption(
      new Option("--to <target>", "the form").choices(catalog.targets).makeOptionMandatory(),
    )
    .addOption(
      new Option("--notation <symbols>", "for the formula language (default: ascii)")
        .choices(["ascii", "unicode", "latex"])
        .conflicts("dimacs"),
    )
    .option("--dimacs", "write clauses as DIMACS, with the names in comments")
    .action(async (path: string, options: ConvertOptions) => {
      const { text, fileName } = await readInput(path);
      const conversion = await convert(engine, text, { ...options, fileName });
      for (const notice of conversion.notices) warn("notice", notice);
      if (conversion.keeps)
        print(`${options.dimacs ? "c" : "%"} This keeps ${KEPT[conversion.keeps]}.`);
      print(conversion.text.trimEnd());
    });
}
