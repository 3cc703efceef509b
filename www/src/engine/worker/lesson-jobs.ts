/** The jobs that show the work. Each is one step. */

import {
  type EncodingSize,
  type Explanation,
  type Implications,
  PAGE_ROWS,
  type Search,
  type TruthTable,
} from "../lessons.js";
import type { Conversion } from "../types.js";
import { fullCore } from "./core.js";
import { type Handlers, fromInput } from "./steps.js";

export const LESSON_JOBS: Pick<
  Handlers,
  "convert" | "explain" | "flaw" | "sizes" | "table" | "search" | "implications" | "family"
> = {
  convert: ({ to, notation, dimacs = false, ...request }) =>
    fromInput(request, (input) => fullCore().convert(input, to, notation, dimacs) as Conversion),
  explain: ({ to, page, helperPage, ...request }) =>
    fromInput(
      request,
      (input) => fullCore().explain(input, to, PAGE_ROWS, page, helperPage) as Explanation,
    ),
  flaw: (request) => fromInput(request, (input) => fullCore().flaw(input, request.form) ?? null),
  sizes: (request) => fromInput(request, (input) => fullCore().sizes(input) as EncodingSize[]),
  table: ({ page, row, isCompressed, ...request }) =>
    fromInput(
      request,
      (input) =>
        fullCore().truth_table(
          input,
          BigInt(page * PAGE_ROWS),
          BigInt(PAGE_ROWS),
          BigInt(row),
          isCompressed,
        ) as TruthTable,
    ),
  search: ({ isPlain, seed, choices, ...request }) => {
    const numbers = Int32Array.from(choices.split(/[,_]/), Number);
    return fromInput(
      request,
      (input) => fullCore().trace_search(input, isPlain, BigInt(seed), numbers) as Search,
    );
  },
  implications: (request) =>
    fromInput(request, (input) => fullCore().implications(input) as Implications),
  family: ({ family, numbers, seed }) =>
    Promise.resolve(fullCore().family(family, Uint32Array.from(numbers), BigInt(seed))),
};
