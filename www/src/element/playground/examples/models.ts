/** The gallery of models. */

import type { Example } from "./example.js";

export const MODELS: Example[] = [
  {
    title: "Sudoku",
    hint: "Four rules, and a picture",
    text: `% Each row, column and box has every digit once.
param N = 1..9
param given = [
  "53..7....", "6..195...", ".98....6.",
  "8...6...3", "4..8.3..1", "7...2...6",
  ".6....28.", "...419..5", "....8..79"]
var x[N, N] in N
for r, c in N where given[r,c] != ".":
  x[r,c] = given[r,c]
for r in N: distinct(x[r,c] for c in N)
for c in N: distinct(x[r,c] for r in N)
for i, j in 0..2:
  distinct(x[3*i + a, 3*j + b] for a, b in 1..3)
show grid x boxes 3
`,
  },
  {
    title: "Eight queens",
    hint: "How many ways are there?",
    settings: { task: "count" },
    text: `% No two queens share a row, a column or a
% diagonal. Step n up, and watch the count grow.
param n = 8
param N = 1..n
var q[N, N]
for r in N: exactly(1, q[r,c] for c in N)
for c in N: exactly(1, q[r,c] for r in N)
for d in -n..n:
  atmost(1, q[r,c] for r,c in N where r-c = d)
for d in 2..2*n:
  atmost(1, q[r,c] for r,c in N where r+c = d)
show grid q
`,
  },
  {
    title: "Three colours",
    hint: "Colouring the map of Australia",
    text: `% Neighbours get different colours.
% With k = 2, the picture shows why that fails.
param k = 3
param Region = {WA, NT, SA, Q, NSW, V, T}
param Border = {(WA, NT), (WA, SA), (NT, SA),
  (NT, Q), (SA, Q), (SA, NSW), (SA, V),
  (Q, NSW), (NSW, V)}
var colour[Region] in 1..k
for (a, b) in Border: colour[a] != colour[b]
show graph Border, colour
`,
  },
  {
    title: "Who owns the zebra?",
    hint: "Five houses and fourteen clues",
    text: `% Five houses in a row differ in everything.
% at[x] is the number of the house that has x.
param Kinds = [
  [red, green, ivory, yellow, blue],
  [English, Spanish, Ukrainian, Norwegian,
   Japanese],
  [coffee, tea, milk, juice, water],
  [chess, poker, go, bridge, darts],
  [dog, snails, fox, horse, zebra]]
param Thing = {x for kind in Kinds, x in kind}
var at[Thing] in 1..5
for kind in Kinds:
  distinct(at[x] for x in kind)

param Together = {
  (English, red), (Spanish, dog),
  (coffee, green), (Ukrainian, tea),
  (chess, snails), (poker, yellow),
  (bridge, juice), (Japanese, darts)}
param Beside = {(go, fox), (poker, horse),
  (Norwegian, blue)}
for (a, b) in Together: at[a] = at[b]
for (a, b) in Beside: abs(at[a] - at[b]) = 1
at[green] = at[ivory] + 1
at[milk] = 3 & at[Norwegian] = 1

% The same, house by house, for the picture.
var house[1..5, 1..5] in Thing
for k in 1..5, x in Kinds[k]:
  house[k, at[x]] = x
show grid house
`,
  },
  {
    title: "SEND + MORE = MONEY",
    hint: "Arithmetic on unknown digits",
    text: `% Each letter is a different digit.
var S, E, N, D, M, O, R, Y in 0..9
distinct(S, E, N, D, M, O, R, Y)
S != 0 & M != 0

let send = 1000*S + 100*E + 10*N + D
let more = 1000*M + 100*O + 10*R + E
send + more =
  10000*M + 1000*O + 100*N + 10*E + Y
`,
  },
  {
    title: "Wolf, goat and cabbage",
    hint: "A river crossing, as a plan",
    text: `% A plan is a state for each step. The boat
% takes the farmer and one more.
% Are five steps enough?
param steps = 7
param Thing = {farmer, wolf, goat, cabbage}
param Eats = {(wolf, goat), (goat, cabbage)}
param Bank = {home, across}
var at[0..steps, Thing] in Bank

for x in Thing:
  at[0,x] = home & at[steps,x] = across
for t in 1..steps:
  at[t,farmer] != at[t-1,farmer]
  atmost(2,
    at[t,x] != at[t-1,x] for x in Thing)
  for x in Thing:
    at[t,x] != at[t-1,x]
      -> at[t,x] = at[t,farmer]
  for (a, b) in Eats:
    at[t,a] = at[t,b]
      -> at[t,a] = at[t,farmer]
show grid at
`,
  },
  {
    title: "Sliding tiles",
    hint: "A plan in frames, with a slider",
    text: `% In each step a tile slides into the gap, 0.
param steps = 6
param N = 1..3
param start = ["413", "726", "058"]
param goal = ["123", "456", "780"]
var tile[0..steps, N, N] in 0..8

for r, c in N:
  tile[0,r,c] = start[r,c]
  tile[steps,r,c] = goal[r,c]
for t in 1..steps:
  distinct(tile[t,r,c] for r, c in N)
  for r, c in N:
    tile[t-1,r,c] = 0 -> any(tile[t,i,j] = 0
      for i, j in N
      where abs(i - r) + abs(j - c) = 1)
    tile[t-1,r,c] != 0 & tile[t,r,c] != 0
      -> tile[t,r,c] = tile[t-1,r,c]
show grid tile
`,
  },
  {
    title: "Minesweeper",
    hint: "Which squares are sure? A backbone",
    settings: { task: "backbone" },
    text: `% A digit counts the mines round it. The
% backbone is what every placing agrees on;
% a square that stays blank may be either.
param N = 1..6
param seen = ["001...", "002...", "113...",
              "......", "2.1...", "......"]
param Square = {safe, mine, 0, 1, 2, 3}
var at[N, N] in Square
for r, c in N where seen[r,c] = ".":
  at[r,c] in {safe, mine}
for r, c in N where seen[r,c] != ".":
  at[r,c] = seen[r,c]
  exactly(seen[r,c],
    at[i,j] = mine for i, j in N
    where abs(i - r) <= 1 & abs(j - c) <= 1)
show grid at
`,
  },
  {
    title: "A timetable",
    hint: "Hard rules and soft wishes",
    text: `% The rules must hold. A wish may be broken, at
% the cost of its weight.
param Day = {mon, tue, wed, thu}
param Slot = {early, noon, late}
param Course = {logic, algebra, physics, art}
param Use = {logic, algebra, physics, art,
             free}
param hours[Course] = [3, 3, 2, 2]
var class[Slot, Day] in Use

for c in Course:
  exactly(hours[c],
    class[s,d] = c for s in Slot, d in Day)
  for d in Day:
    atmost(1, class[s,d] = c for s in Slot)

for d in Day:
  soft 3: class[early,d] != algebra
  soft 2: class[late,d] = free
  soft 1: class[early,d] = logic
for s in Slot:
  soft 5: class[s,mon] != physics
show grid class
`,
  },
  {
    title: "Knapsack",
    hint: "The most worth for the weight",
    text: `% Pack what is worth most, within the limit.
param limit = 9
param Item = {tent, stove, food, lamp, rope}
param weight[Item] = [5, 2, 3, 1, 4]
param worth[Item] = [60, 35, 40, 15, 45]
var take[Item]
sum(weight[i]*take[i] for i in Item) <= limit
maximize sum(worth[i]*take[i] for i in Item)
`,
  },
  {
    title: "Ramsey's party",
    hint: "Three friends, or three strangers",
    text: `% Five guests can avoid both three mutual
% friends and three mutual strangers.
% Six cannot: step n up.
param n = 5
param Pair = {(a, b) for a, b in 1..n
              where a < b}
var friends[Pair]
for (a, b) in Pair, c in b+1..n:
  friends[a,b] + friends[a,c] + friends[b,c]
    in 1..2
show graph Pair, friends
`,
  },
  {
    title: "Too many pigeons",
    hint: "Easy to count, very hard to search",
    text: `% n + 1 pigeons do not fit n holes. Counting
% shows that at once, but clause learning needs
% exponential time: tick "Clause learning only",
% then step n down to 8 and up again.
param n = 12
var sits[1..n+1, 1..n]
for p in 1..n+1:
  any(sits[p,h] for h in 1..n)
for h in 1..n:
  atmost(1, sits[p,h] for p in 1..n+1)
`,
  },
];
