import { readFileSync } from "node:fs";
import { join } from "node:path";

/** The rows of a corpus folder's answers.tsv. */
export function readAnswers(folder) {
  const [header, ...lines] = readFileSync(join(folder, "answers.tsv"), "utf8")
    .trim()
    .split(/\r?\n/);
  const columns = header.split("\t");
  return lines.map((line) =>
    Object.fromEntries(line.split("\t").map((cell, i) => [columns[i], cell])),
  );
}

/** As answers.tsv writes it. */
export const answerOf = ({ status, count, cost }) => count ?? cost ?? status.toUpperCase();
