import initialize from "../generated/satlab.js";

let started: Promise<unknown> | undefined;

/** Lets this thread call the module. A second start would swap the memory under the first one's objects. */
export async function startOnHost(module: WebAssembly.Module): Promise<void> {
  await (started ??= initialize({ module_or_path: module }).catch((error: unknown) => {
    started = undefined;
    throw error;
  }));
}
