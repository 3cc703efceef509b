/** The puzzles of Eisner's lecture on satisfiability, and a game. */

import type { Example } from "./example.js";

export const PUZZLES: Example[] = [
  {
    title: "Creature Buddies",
    hint: "Who plays which puppet?",
    text: `% From Eisner's lecture. Each of four puppets
% has a name, a chief and an assistant.
param Puppet = {dragon, gorilla, kangaroo, tiger}
param Name = {Audrey, Hamish, Melville, Rex}
param Chief = {Ben, Jill, Paul, Sue}
param Assistant = {Chris, Emily, Faye, Zeke}
var name[Name], chief[Chief],
    helper[Assistant] in Puppet
distinct(name); distinct(chief); distinct(helper)

% Sue and Faye share a puppet; not Melville.
helper[Faye] = chief[Sue] != name[Melville]

% Hamish has Zeke, and does not have Jill.
helper[Zeke] = name[Hamish] != chief[Jill]

% Ben has the dragon; Jill has no kangaroo.
chief[Ben] = dragon & chief[Jill] != kangaroo

% Chris has the tiger.
helper[Chris] = tiger

% Rex has Paul. Neither Rex nor Melville
% is the gorilla.
name[Rex] = chief[Paul]
name[Rex] != gorilla & name[Melville] != gorilla
`,
  },
  {
    title: "The Bluebirds",
    hint: "Who always starts? A backbone",
    settings: { task: "backbone" },
    text: `% From Eisner's lecture: a hockey line-up.
% "List models" shows all six.

% Two of the first group, three of the second.
exactly(2, John, Dexter, Bart, Erwin)
exactly(3, Leanne, Roger, George, Marlene, Patricia)

% George needs Bart, and keeps Marlene out.
George -> Bart & !Marlene

% Dexter and Bart never play together.
!(Dexter & Bart)

% Three of the four fastest play.
exactly(3, John, Bart, George, Patricia)
`,
  },
  {
    title: "Hero and villain",
    hint: "A clue that leaves a choice",
    settings: { task: "enumerate" },
    text: `% From Eisner's lecture. Alice, Bob and Cindy
% play a hero, a villain and a jester.
% No clue fills in a cell of the usual grid
% for Bob, and yet he is never the jester.
param Actor = {Alice, Bob, Cindy}
param Role = {hero, villain, jester}
var role[Actor] in Role
distinct(role)

% Alice is not the jester.
role[Alice] != jester

% The hero and the villain are husband and wife.
any(role[Bob] != jester & role[wife] != jester
    for wife in {Alice, Cindy})
`,
  },
  {
    title: "At least 13 of 26",
    hint: "Millions of models, counted at once",
    settings: { task: "count" },
    text: `% From Eisner's lecture. The Convert view
% shows the counter behind this one line.

atleast(13, A, B, C, D, E, F, G, H, I, J, K, L, M,
            N, O, P, Q, R, S, T, U, V, W, X, Y, Z)
`,
  },
  {
    title: "Take the last match",
    hint: "A game for two, as a quantified formula",
    text: `% Five matches lie on the table. In turn, you and
% I take one or two; who takes the last one wins.
% a, b, c: the first, second and third move take two.
% Can you force a win? The answer has your move.

exists a. forall b. exists c.

% Three moves take five when exactly two take two.
exactly(2, a, b, c)
`,
  },
];
