// Archives as the usual programs write them, made with Python's bindings to the same libraries.

import { execFileSync } from "node:child_process";

function python(expression, input, ...args) {
  const script = `import bz2, io, json, lzma, sys, tarfile, zipfile
data, out = sys.stdin.buffer.read(), io.BytesIO()
${expression}
sys.stdout.buffer.write(out.getvalue())`;
  return execFileSync("python3", ["-c", script, ...args], { input, maxBuffer: 2 ** 28 });
}

export const xz = (data) => python("out.write(lzma.compress(data, preset=0))", data);
export const lzma = (data) =>
  python("out.write(lzma.compress(data, lzma.FORMAT_ALONE, preset=0))", data);
export const bzip2 = (data) => python("out.write(bz2.compress(data))", data);

/** Every name gets the same content. */
export function zip(data, names = ["a.cnf"], method = "ZIP_DEFLATED") {
  const script = `with zipfile.ZipFile(out, "w", zipfile.${method}) as archive:
  for name in json.loads(sys.argv[1]): archive.writestr(name, data)`;
  return python(script, data, JSON.stringify(names));
}

export function tar(data) {
  const script = `with tarfile.open(fileobj=out, mode="w") as archive:
  entry = tarfile.TarInfo("a.cnf")
  entry.size = len(data)
  archive.addfile(entry, io.BytesIO(data))`;
  return python(script, data);
}
