export type Bytes = ReadableStream<Uint8Array<ArrayBuffer>>;

/** The first byte of gzip, and of no asset. */
const gzipMagic = 0x1f;

export async function fetched(url: string): Promise<Bytes> {
  const response = await fetch(url);
  if (!response.ok || !response.body) throw new Error(`the server answered ${response.status}`);
  return response.body;
}

/** Inflates an asset as it arrives, unless the host has done so. */
export async function inflated(bytes: Bytes): Promise<Uint8Array<ArrayBuffer>> {
  const [peek, body] = bytes.tee();
  const reader = peek.getReader();
  const gzipped = (await reader.read()).value?.[0] === gzipMagic;
  reader.cancel().catch(() => {}); // a failure shows in the other branch
  const stream = gzipped ? body.pipeThrough(new DecompressionStream("gzip")) : body;
  return new Uint8Array(await new Response(stream).arrayBuffer());
}
