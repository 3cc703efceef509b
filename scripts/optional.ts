import { fail, say } from "./shell.js";

/** The path of a program that only a few tests need. Without it they are skipped, except in CI. */
export function optional(
  title: string,
  setting: string,
  find: () => string | undefined,
): string | undefined {
  const path = process.env[setting] || find();
  if (path) return path;
  const advice = `install it, or set ${setting} to its path`;
  if (process.env.CI) fail(`${title} is missing: ${advice}`);
  say(`${title} is missing, so its tests are skipped. To run them, ${advice}`);
  return undefined;
}
