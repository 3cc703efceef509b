import { expect, test } from "vitest";
import { CORE, FRONT_END, breaches } from "../../scripts/layers.ts";

test.each([
  ["formats/a.rs", "use crate::convert::tseitin;", "convert"],
  ["formats/a.rs", "use crate::{\n formula::{Lit, Var},\n convert::{a::{b}, c},\n};", "convert"],
  ["formats/a.rs", "pub use crate::convert::write;", "convert"],
  ["solve/b/a.rs", "fn f() { super::super::super::run::f() }", "run"],
  ["solve/mod.rs", "use super::check::evaluate;", "check"],
  ["work/a.rs", "fn f() -> crate::Method {}", "Method"],
  ["check/a.rs", "use crate::convert;", "convert"],
  ["signal/a.rs", "use crate::molecular::Lab;", "molecular"],
])("the core's %s may not say %j", (file, source, path) => {
  expect(breaches(CORE, { [file]: source })).toEqual([`${file} may not import ${path}`]);
});

test("imports downwards, links in comments and tests pass", () => {
  const source = `/// [\`Run\`](crate::Run)
use super::cdcl;
use crate::{formula::{a::{Cnf}, run}, solve::b, work::Pace};
#[cfg(test)]
mod tests { use crate::run::Options; }`;
  expect(breaches(CORE, { "solve/a.rs": source })).toEqual([]);
});

test("the front end is held to its layers, and has no loose files", () => {
  const sources = {
    "engine/pool/a.ts": 'import type { A } from "../api/a.js"; import "../common/a.js";',
    "views/shared/a.ts": 'await import("../dna/a.js");',
    "engine/a.ts": "",
  };
  expect(breaches(FRONT_END, sources)).toEqual([
    "engine/pool/a.ts may not import engine/api/a.ts",
    "views/shared/a.ts may not import views/dna/a.ts",
    "engine/a.ts is in no layer",
  ]);
});
