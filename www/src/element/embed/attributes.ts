/** The settings of a link that have an attribute of their own. The others go in `settings`. */
export const SETTING_ATTRIBUTES = [
  "view",
  "task",
  "method",
  "format",
  "seed",
  "set",
  "exercise",
  "target",
  "prompt",
] as const;

/** A change to one of these keeps the text and the answer. */
export const LOOK_ATTRIBUTES = ["theme", "readonly", "read-only", "tabs"];
