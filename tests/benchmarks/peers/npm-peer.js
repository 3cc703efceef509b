// Solves a clean DIMACS file with a solver from npm, and prints the answer and the seconds it took.

import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { performance } from "node:perf_hooks";
import process from "node:process";

const [name, file] = process.argv.slice(2);
const require = createRequire(resolve("target/peers/package.json"));
const text = readFileSync(file, "utf8").replace(/^c.*\n/gm, "");

const PEERS = {
  // Its MiniSat alone, without the layer that names variables.
  async "logic-solver"() {
    const MiniSat = require("logic-solver/minisat_wrapper.js");
    const solver = new MiniSat();
    return () => {
      const [header, ...lines] = text.trim().split("\n");
      solver.ensureVar(Number(header.split(" ")[2]));
      return (
        lines.every((line) => solver.addClause(line.split(" ").slice(0, -1).map(Number))) &&
        solver.solve()
      );
    };
  },
  async "z3-solver"() {
    const { Z3 } = await require("z3-solver").init();
    const context = Z3.mk_context(Z3.mk_config());
    // This logic selects its SAT solver.
    const solver = Z3.mk_solver_for_logic(context, Z3.mk_string_symbol(context, "QF_FD"));
    Z3.solver_inc_ref(context, solver);
    return async () => {
      Z3.solver_from_string(context, solver, text);
      const verdict = await Z3.solver_check(context, solver);
      if (verdict === 0) throw new Error("Z3 gave up");
      return verdict === 1;
    };
  },
};

const solve = await PEERS[name]();
const startedAt = performance.now();
const answer = (await solve()) ? "SAT" : "UNSAT";
process.stdout.write(`${answer} ${(performance.now() - startedAt) / 1000}\n`, () =>
  process.exit(0),
);
