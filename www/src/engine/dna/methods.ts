/** The methods, with the names that Carley's thesis gives them. */
export const DNA_METHODS: Record<string, string | undefined> = {
  lipton: "Lipton",
  "ogihara-ray": "Ogihara-Ray",
  distribution: "Distribution",
};

export const COUNTED_OPERATIONS = ["mix", "extract", "append", "split", "purify"] as const;
