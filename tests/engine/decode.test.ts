import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { decodeText } from "../../www/src/engine/files/decode.ts";

const TEXT = "% “größer” – ok\r\n¬a · b’";
const utf16 = (text) => Buffer.from(text, "utf16le");
const latin1 = (text) => Buffer.from(text, "latin1");

test.each(
  Object.entries({
    "UTF-8": Buffer.from(TEXT),
    "UTF-8 with a mark": Buffer.from(`\ufeff${TEXT}`),
    "UTF-16LE with a mark": utf16(`\ufeff${TEXT}`),
    "UTF-16BE with a mark": utf16(`\ufeff${TEXT}`).swap16(),
    "UTF-16LE": utf16(TEXT),
    "UTF-16BE": utf16(TEXT).swap16(),
    "Windows-1252": latin1("% \x93gr\xf6\xdfer\x94 \x96 ok\r\n\xaca \xb7 b\x92"),
    "Windows-1252 in a comment of UTF-8": Buffer.concat([
      latin1("% \x93gr\xf6\xdfer\x94 \x96 ok\r\n"),
      Buffer.from("¬a · b’"),
    ]),
  }),
)("%s, plain and gzipped", async (_, bytes) => {
  expect(await decodeText(bytes)).toBe(TEXT);
  expect(await decodeText(new Blob([gzipSync(bytes)]))).toBe(TEXT);
});

test.each([
  ["damaged or cut off", gzipSync("a & b & c").subarray(0, -5)],
  ["packed with xz", latin1("\xfd7zXZ\0")],
  ["zip archive", latin1("PK\x03\x04\0\0")],
  ["not text", latin1("\x89PNG\r\n\x1a\n\0\0\0\0")],
  ["limit of 64 MB", gzipSync(Buffer.alloc(2 ** 26 + 1, " "))],
  ["limit of 64 MB", Buffer.alloc(2 ** 26 + 1, " ")],
])("refuses with %s", async (message, bytes) => {
  await expect(decodeText(bytes)).rejects.toThrow(message);
});
