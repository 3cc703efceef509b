// Inputs that invite quadratic work, at any size: wide clauses, long chains and unused variables.

const upTo = (n, spell) => Array.from({ length: n }, (_, index) => spell(index + 1));
const names = (n) => upTo(n, (i) => `x${i}`);
const dimacs = (n, clauses) => `p cnf ${n} ${clauses.length}\n${clauses.join(" 0\n")} 0\n`;
const all = (n, sign = 1) => upTo(n, (i) => sign * i).join(" ");
const links = (n) => upTo(n - 1, (i) => `${-i} ${i + 1}`);
const evens = (n) => upTo(n / 2, (i) => 2 * i).join(" ");
const odds = (n) => upTo(n / 2, (i) => 2 * i - 1).join(" ");

const SHAPES = {
  "wide clause": (n) => dimacs(n, [all(n)]),
  "not all equal": (n) => dimacs(n, [all(n), all(n, -1)]),
  "wide clause and pairs": (n) => dimacs(n, [all(n), ...upTo(n / 2, (i) => `${-i} ${i - n - 1}`)]),
  "implication chain": (n) => dimacs(n, links(n)),
  "wide clause and chain": (n) => dimacs(n, [all(n), ...links(n)]),
  "unused variables": (n) => dimacs(n, ["1 2"]),
  "exactly one": (n) => `exactly(1, ${names(n).join(", ")})`,
  "xor chain": (n) => names(n).join(" xor "),
  "arrow chain": (n) => names(n).join(" -> "),
};

const TASKS = {
  sat: { task: "sat" },
  valid: { task: "valid" },
  count: { task: "count" },
  "first rows": { task: "enumerate", limit: 2 },
  "don't-cares": { task: "enumerate", limit: 2, dontCares: true },
  backbone: { task: "backbone" },
  qbf: { task: "qbf" },
};

const withHeader = (text, lines) => text.replace("\n", `\n${lines}\n`);
const weighted = (hard, soft) =>
  [...hard.map((clause) => `h ${clause} 0`), ...soft.map((clause) => `1 ${clause} 0`)].join("\n");
const iffs = (n) => upTo(n - 1, (i) => `x${i} <-> x${i + 1}`);
const denials = (n) => upTo(n, (i) => -i);

/** Each is a shape, a task, a text for each size, and the options. */
export const CASES = [
  ...Object.entries(SHAPES).flatMap(([shape, text]) =>
    Object.entries(TASKS).map(([task, options]) => [shape, task, text, options]),
  ),
  ...["wide clause", "implication chain"].flatMap((shape) => [
    [
      shape,
      "projected count",
      (n) => withHeader(SHAPES[shape](n), `c p show ${evens(n)} 0`),
      TASKS.count,
    ],
    [
      shape,
      "forall, exists",
      (n) => withHeader(SHAPES[shape](n), `a ${odds(n)} 0\ne ${evens(n)} 0`),
      {},
    ],
  ]),
  ["wide clause", "maxsat", (n) => weighted([all(n)], denials(n)), {}],
  ["implication chain", "maxsat", (n) => weighted([...links(n), n / 2], denials(n)), {}],
  ["unused variables", "maxsat", (n) => weighted([`1 ${n}`], [-1, -n]), {}],
  ["wide clause", "conflict", (n) => dimacs(n, [all(n), ...denials(n)]), { conflict: true }],
  ["implication chain", "conflict", (n) => dimacs(n, [1, ...links(n), -n]), { conflict: true }],
  ["unused variables", "conflict", (n) => dimacs(n, [1, -1]), { conflict: true }],
  ["iff chain", "conflict", (n) => ["x1", ...iffs(n), `!x${n}`].join("\n"), { conflict: true }],
  [
    "exactly one",
    "conflict",
    (n) => [SHAPES["exactly one"](n), ...upTo(n, (i) => `!x${i}`)].join("\n"),
    { conflict: true },
  ],
  [
    "iff chain",
    "maxsat",
    (n) => ["x1", ...iffs(n).map((iff) => `soft: ${iff}`), `!x${n}`].join("\n"),
    {},
  ],
  [
    "exactly one",
    "maxsat",
    (n) => [SHAPES["exactly one"](n), ...upTo(n, (i) => `soft: x${i}`)].join("\n"),
    {},
  ],
  [
    "exactly one",
    "priced maxsat",
    (n) => [SHAPES["exactly one"](n), ...upTo(n, (i) => `soft ${i}: !x${i}`)].join("\n"),
    {},
  ],
  [
    "wide clause",
    "priced maxsat",
    (n) => [`h ${all(n)} 0`, ...upTo(n, (i) => `${i} -${i} 0`)].join("\n"),
    {},
  ],
  [
    "iff chain",
    "alternating qbf",
    (n) =>
      upTo(n, (i) => `${i % 2 ? "forall" : "exists"} x${i}. `).join("") +
      iffs(n)
        .filter((_, index) => index % 2 === 0)
        .join("\n"),
    {},
  ],
  [
    "wide clause",
    "projected rows",
    (n) => withHeader(SHAPES["wide clause"](n), `c p show ${evens(n)} 0`),
    TASKS["don't-cares"],
  ],
  [
    "chain to a contradiction",
    "backbone",
    (n) => dimacs(n + 1, [...links(n), `${-n} ${n + 1}`, `${-n} ${-n - 1}`]),
    TASKS.backbone,
  ],
  [
    "chain to a contradiction",
    "first rows",
    (n) => dimacs(n + 1, [...links(n), `${-n} ${n + 1}`, `${-n} ${-n - 1}`]),
    TASKS["first rows"],
  ],
];
