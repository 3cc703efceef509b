import type { Command } from "commander";
import type { Engine } from "../engine/api/engine.js";
import { billOf, spellAmount } from "../engine/machines/bills.js";
import { type Entry, decided, disagreementOf, lineUp } from "../engine/machines/lineup.js";
import { onInterrupt, readInput } from "./input.js";
import { ANY_INPUT, type QuestionOptions, addInput, positive, wholeNumber } from "./options.js";
import { EXIT, print, printable, remark, warn } from "./output.js";

interface Options extends Pick<QuestionOptions, "task" | "format" | "set"> {
  seed?: number;
  workers?: number;
  timeout: number;
  json?: true;
}

export function addCompareCommand(program: Command, engine: Engine): void {
  addInput(
    program.command("compare").description("run every method on a file, and show what each pays"),
    ANY_INPUT,
  )
    .option("--seed <n>", "equal seeds give equal runs (default: 0)", wholeNumber(0))
    .option("--workers <n>", "the most worker threads for one method", wholeNumber(1))
    .option("--timeout <seconds>", "for each method", positive("number of seconds"), 10)
    .option("--json", "print one JSON object")
    .addHelpText(
      "after",
      "\nExit codes: 0 no two methods disagree; 1 bad input, or a bug; 2 bad usage.",
    )
    .action(async (path: string, { json, task, format, set, ...limits }: Options) => {
      const request = { ...(await readInput(engine, path)), task, format, set };
      const { summary, entries } = await lineUp(engine, request, {
        ...limits,
        signal: onInterrupt(),
      });
      remark(json ? { ...summary, suggestions: [] } : summary);
      const [disagreement, answers] = [disagreementOf(entries), decided(entries)];
      const status = disagreement ? "unknown" : (answers[0]?.status ?? "unknown");
      if (json)
        print(
          JSON.stringify({
            task: summary.task,
            status,
            agree: !disagreement,
            methods: entries.map(asRecord),
          }),
        );
      else print(asTable(entries));
      const bugs = [
        disagreement,
        ...entries.filter(({ phase }) => phase === "failed").map(({ note }) => note),
      ];
      for (const bug of bugs) if (bug) warn("error", bug);
      if (bugs.some(Boolean)) process.exitCode = EXIT.badInput;
      else if (!json && answers.length > 1) print(`\nAll ${answers.length} answers agree.`);
    });
}

function asRecord({ method, result, stats, note }: Entry): object {
  const { status = "refused", reason, count, weightedCount, cost, objective } = result ?? {};
  const bill = stats && Object.fromEntries(billOf(method.name, stats));
  return {
    method: method.name,
    status,
    reason,
    count,
    weightedCount,
    cost,
    objective,
    bill,
    stats,
    note,
  };
}

function asTable(entries: Entry[]): string {
  const cells = ({ method, result, stats, note }: Entry): string[] => {
    const found = result?.count
      ? `, ${result.count} models`
      : result?.cost
        ? `, ${result.objective ?? `cost ${result.cost}`}`
        : "";
    const bill =
      stats && billOf(method.name, stats).map(([what, amount]) => `${what} ${spellAmount(amount)}`);
    return [
      method.name,
      result ? result.status + found : "-",
      stats ? `${(1000 * stats.seconds).toFixed(1)} ms` : "-",
      [bill?.join(", "), note].filter(Boolean).join("; "),
    ];
  };
  const ranFirst = entries.toSorted((a, b) => Number(!a.result) - Number(!b.result));
  const rows = [["method", "verdict", "time", "bill, or what it needs"], ...ranFirst.map(cells)];
  const width = (column: number): number =>
    Math.max(...rows.map((row) => row[column]?.length ?? 0));
  const spelt = (row: string[]): string =>
    row.map((cell, column) => cell.padEnd(width(column))).join("  ");
  return rows.map((row) => printable(spelt(row).trimEnd())).join("\n");
}
