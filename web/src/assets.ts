import { byId } from "./dom.ts";
import { joinStreams } from "./engine/streams.ts";
import { type Bytes, fetched, inflated } from "./inflate.ts";

// The build describes each asset in an element: by its address on a hosted
// site, or by its content in base64 in the single file.

type Progress = (share: number) => void;

function embedded(holder: HTMLElement): Uint8Array<ArrayBuffer> {
  const binary = atob(holder.textContent);
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
  return bytes;
}

async function download(url: string, size: number, progress: Progress): Promise<Bytes> {
  let received = 0;
  return (await fetched(url)).pipeThrough(
    new TransformStream({
      transform(chunk, next) {
        received += chunk.length;
        progress(Math.min(1, received / size));
        next.enqueue(chunk);
      },
    }),
  );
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
