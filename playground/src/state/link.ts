// Work in the fragment of an address, which a browser sends to no server.

import { fromBase64, toBase64 } from "./base64";
import { asWork, type Work } from "./work";

/** The digit is the version of the format. */
const PREFIX = "#1=";
/** A short link could otherwise unpack to gigabytes. */
const MOST_BYTES = 8 << 20;

/** Gzip has a checksum, so a link that was cut or altered is never misread. */
export async function fragmentOf(work: Work): Promise<string> {
  const json = new Blob([JSON.stringify({ ...work, leftBehind: {} })]);
  const bytes = await collect(json.stream().pipeThrough(new CompressionStream("gzip")));
  return PREFIX + toBase64(bytes).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

/** There is none if the link is damaged. */
export async function workIn(fragment: string): Promise<Work | undefined> {
  if (!fragment.startsWith(PREFIX)) return undefined;
  try {
    const base64 = fragment.slice(PREFIX.length).replaceAll("-", "+").replaceAll("_", "/");
    const packed = new Blob([fromBase64(base64)]).stream();
    const bytes = await collect(packed.pipeThrough(new DecompressionStream("gzip")));
    return asWork(JSON.parse(new TextDecoder().decode(bytes)));
  } catch {
    return undefined;
  }
}

async function collect(stream: ReadableStream<Uint8Array<ArrayBuffer>>): Promise<Uint8Array> {
  const [reader, chunks] = [stream.getReader(), [] as Uint8Array<ArrayBuffer>[]];
  for (let size = 0; size <= MOST_BYTES;) {
    const { done, value } = await reader.read();
    if (done) return new Uint8Array(await new Blob(chunks).arrayBuffer());
    chunks.push(value);
    size += value.length;
  }
  throw new Error("the program is too large for a link");
}
