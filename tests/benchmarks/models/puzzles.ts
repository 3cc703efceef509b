// Each puzzle as satlab, MiniZinc and clingo state it.

function shuffled(items, random) {
  return items
    .map((item) => [random(), item])
    .sort(([a], [b]) => a - b)
    .map(([, item]) => item);
}

function generator(seed) {
  let state = seed;
  return () => (state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32;
}

const upTo = (count) => Array.from({ length: count }, (_, index) => index);

/** The same puzzle with its bands, lines and digits in another order. */
function disguised(grid, box, random) {
  const order = () =>
    shuffled(upTo(box), random).flatMap((band) =>
      shuffled(upTo(box), random).map((line) => band * box + line),
    );
  const [rows, columns, digits] = [order(), order(), shuffled(upTo(box * box), random)];
  return rows.map((row) =>
    columns.map((column) => grid[row][column] && digits[grid[row][column] - 1] + 1),
  );
}

function sudoku(grid, box) {
  const n = box * box;
  const givens = grid.flatMap((row, r) =>
    row.flatMap((digit, c) => (digit ? [`x(${r},${c},${digit}).`] : [])),
  );
  return {
    answer: "sat",
    satlab: `param N = 1..${n}\nparam given = ${JSON.stringify(grid)}\nvar x[N, N] in N
      for r, c in N where given[r,c] > 0: x[r,c] = given[r,c]
      for r in N: distinct(x[r,c] for c in N)\nfor c in N: distinct(x[r,c] for r in N)
      for i, j in 0..${box - 1}: distinct(x[${box}*i + a, ${box}*j + b] for a, b in 1..${box})`,
    minizinc: `include "alldifferent.mzn"; set of int: N = 1..${n};
      array[N,N] of int: given = array2d(N, N, [${grid.flat()}]); array[N,N] of var N: x;
      constraint forall(r, c in N where given[r,c] > 0)(x[r,c] = given[r,c]);
      constraint forall(r in N)(alldifferent([x[r,c] | c in N]) /\\ alldifferent([x[c,r] | c in N]));
      constraint forall(i, j in 0..${box - 1})(alldifferent([x[${box}*i + a, ${box}*j + b] | a, b in 1..${box}]));
      solve satisfy;`,
    clingo: `${givens.join(" ")} i(0..${n - 1}). d(1..${n}). b(R,C,R/${box}*${box}+C/${box}) :- i(R), i(C).
      { x(R,C,D) : d(D) } = 1 :- i(R), i(C). :- i(R), d(D), not { x(R,C,D) } = 1.
      :- i(C), d(D), not { x(R,C,D) } = 1. :- i(B), d(D), not { x(R,C,D) : b(R,C,B) } = 1.`,
  };
}

/** Known for being hard: AI Escargot, Platinum Blonde, Golden Nugget, and one with 17 clues. */
const HARD = [
  "100007090030020008009600500005300900010080002600004000300000010040000007007000300",
  "000000012000000003002300400001800005060070800000009000008500000900040500470006000",
  "000000039000001005003050800008090006070002000100400000009080050020000600400700000",
  "000000010400000000020000000000050407008000300001090000300400200050100000000806000",
];

function small(seed) {
  const digits = [...HARD[seed % HARD.length]].map(Number);
  const grid = upTo(9).map((row) => digits.slice(9 * row, 9 * row + 9));
  return sudoku(disguised(grid, 3, generator(100 + seed)), 3);
}

function large(seed) {
  const random = generator(200 + seed);
  const cell = (r, c) => (random() < 0.6 ? ((5 * (r % 5) + Math.floor(r / 5) + c) % 25) + 1 : 0);
  return sudoku(
    disguised(
      upTo(25).map((r) => upTo(25).map((c) => cell(r, c))),
      5,
      random,
    ),
    5,
  );
}

function queens(n, count) {
  return {
    answer: count ?? "sat",
    task: count && "count",
    satlab: `param n = ${n}\nparam N = 1..n\nvar q[N, N]
      for r in N: exactly(1, q[r,c] for c in N)\nfor c in N: exactly(1, q[r,c] for r in N)
      for d in -n..n: atmost(1, q[r,c] for r, c in N where r - c = d)
      for d in 2..2*n: atmost(1, q[r,c] for r, c in N where r + c = d)`,
    minizinc: `include "alldifferent.mzn"; int: n = ${n}; array[1..n] of var 1..n: q;
      constraint alldifferent(q) /\\ alldifferent([q[i] + i | i in 1..n]) /\\ alldifferent([q[i] - i | i in 1..n]);
      solve satisfy;`,
    clingo: `i(1..${n}). { q(R,C) : i(C) } = 1 :- i(R). :- i(C), not { q(R,C) } = 1.
      :- D = ${1 - n}..${n - 1}, 2 { q(R,R+D) : i(R) }. :- D = 2..${2 * n}, 2 { q(R,D-R) : i(R) }.`,
  };
}

function ruler(longest) {
  return {
    answer: "25",
    satlab: `var m[1..7] in 0..${longest}\nm[1] = 0\nfor i in 2..7: m[i-1] < m[i]
      distinct(m[j] - m[i] for i, j in 1..7 where i < j)\nminimize m[7]`,
    minizinc: `include "alldifferent.mzn"; array[1..7] of var 0..${longest}: m; constraint m[1] = 0;
      constraint forall(i in 2..7)(m[i-1] < m[i]);
      constraint alldifferent([m[j] - m[i] | i, j in 1..7 where i < j]); solve minimize m[7];`,
    clingo: `m(0). { m(1..${longest}) } = 6.
      pair(P,Q-P) :- m(P), m(Q), P < Q. :- D = 1..${longest}, 2 { pair(P,D) }.
      reach(P) :- m(P), P > 0. reach(P-1) :- reach(P), P > 1. #minimize { 1,P : reach(P) }.`,
  };
}

export const PUZZLES = {
  "9 × 9 Sudoku": upTo(12).map(small),
  "25 × 25 Sudoku": upTo(5).map(large),
  "100 queens": [queens(100)],
  "Count 10 queens": [queens(10, "724")],
  "Golomb ruler": [ruler(40), ruler(64), ruler(150)],
};
