/** Numbers and names as the page writes them. */

export function number(value: number): string {
  return value.toLocaleString("en");
}

/** For decimal strings, which may be far beyond a float. */
export function grouped(decimal: string): string {
  return BigInt(decimal).toLocaleString("en");
}

export function counted(count: number, noun: string): string {
  return `${number(count)} ${noun}${count === 1 ? "" : "s"}`;
}

export function duration(seconds: number): string {
  if (seconds < 0.001) return "< 1 ms";
  return seconds < 1 ? `${Math.round(seconds * 1000)} ms` : `${seconds.toFixed(1)} s`;
}

/** The core's messages start small and have no full stop, to fit after "line 3, column 5:". */
export function sentence(message: string): string {
  return `${message.charAt(0).toUpperCase()}${message.slice(1)}.`;
}
