import { byId } from "./dom.ts";
import { joinStreams } from "./engine/streams.ts";

// The build describes each asset in an element: by its address on a hosted
// site, or by its content in base64 in the single file.

type Progress = (share: number) => void;

function embedded(holder: HTMLElement): Uint8Array<ArrayBuffer> {
  const binary = atob(holder.textContent);
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
  return bytes;
}

type Bytes = ReadableStream<Uint8Array<ArrayBuffer>>;

async function download(url: string, size: number, progress: Progress): Promise<Bytes> {
  const response = await fetch(url);
  if (!response.ok || !response.body) throw new Error(`the server answered ${response.status}`);
  let received = 0;
  return response.body.pipeThrough(
    new TransformStream({
      transform(chunk, next) {
        received += chunk.length;
        progress(Math.min(1, received / size));
        next.enqueue(chunk);
      },
    }),
  );
}

/** The first byte of gzip, and of no asset. */
const gzipMagic = 0x1f;

/** Inflates an asset as it arrives, unless the host has done so. */
async function inflated(bytes: Bytes): Promise<Uint8Array<ArrayBuffer>> {
  const [peek, body] = bytes.tee();
  const reader = peek.getReader();
  const gzipped = (await reader.read()).value?.[0] === gzipMagic;
  reader.cancel().catch(() => {}); // a failure shows in the other branch
  const stream = gzipped ? body.pipeThrough(new DecompressionStream("gzip")) : body;
  return new Uint8Array(await new Response(stream).arrayBuffer());
}

export async function loadModule(
  name: "engine" | "canvas" | "extras",
  progress: Progress,
): Promise<WebAssembly.Module> {
  const holder = byId(`asset-${name}`);
  const { url, bytes } = holder.dataset;
  const packed = url ? await download(url, Number(bytes), progress) : new Blob([embedded(holder)]).stream();
  return WebAssembly.compile(await joinStreams(await inflated(packed)));
}

let workerUrl: string | undefined;

export function workerAddress(): string {
  const holder = byId("asset-worker");
  workerUrl ??= holder.dataset.url ?? URL.createObjectURL(new Blob([embedded(holder)], { type: "text/javascript" }));
  return workerUrl;
}

/** Runs Go's support script inside a frame. */
export function loadRuntime(frame: Document): Promise<void> {
  const holder = byId("asset-runtime");
  const script = frame.createElement("script");
  return new Promise((resolve, reject) => {
    if (holder.dataset.url) {
      script.src = new URL(holder.dataset.url, location.href).href;
      script.onload = () => resolve();
      script.onerror = () => reject(new Error("its script did not load"));
    } else {
      script.textContent = new TextDecoder().decode(embedded(holder));
      resolve();
    }
    frame.head.append(script);
  });
}
