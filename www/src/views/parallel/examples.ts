const upTo = (count: number): number[] => Array.from({ length: count }, (_, index) => index + 1);

function vanDerWaerden(size: number, red: number, blue: number): string {
  const progressions = (length: number): number[][] =>
    upTo(size).flatMap((gap) =>
      upTo(size - (length - 1) * gap).map((first) =>
        upTo(length).map((place) => first + (place - 1) * gap),
      ),
    );
  const clauses = [
    ...progressions(red).map((members) => members.map((member) => -member)),
    ...progressions(blue),
  ];
  return [
    `c Colour 1 to ${size} red`,
    "c (true) or blue. Avoid",
    `c ${red} evenly spaced reds and`,
    `c ${blue} evenly spaced blues.`,
    `p cnf ${size} ${clauses.length}`,
    ...clauses.map((clause) => `${clause.join(" ")} 0`),
    "",
  ].join("\n");
}

/** A few seconds of search. */
export const HARD_EXAMPLE = { title: "A hard formula", text: vanDerWaerden(73, 4, 6) };
