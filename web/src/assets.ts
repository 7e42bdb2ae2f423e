import { byId, element } from "./dom.ts";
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

type ModuleName = "engine" | "whole" | "canvas";

/** A module on its way. Whoever asks for it later joins in. */
interface Loading {
  share: number;
  listeners: Progress[];
  /** Dropped once it is being compiled. */
  packed?: Promise<Uint8Array<ArrayBuffer>>;
  module?: Promise<WebAssembly.Module>;
}

const loadings = new Map<ModuleName, Loading>();

function loadingOf(name: ModuleName): Loading {
  const known = loadings.get(name);
  if (known) return known;
  const loading: Loading = { share: 0, listeners: [] };
  const progress = (share: number): void => {
    loading.share = share;
    for (const listener of loading.listeners) listener(share);
  };
  const holder = byId(`asset-${name}`);
  const { url, bytes } = holder.dataset;
  const stream = url ? download(url, Number(bytes), progress) : Promise.resolve(new Blob([embedded(holder)]).stream());
  loading.packed = stream.then(inflated);
  loading.packed.catch(() => loadings.delete(name)); // so that the next request tries again
  loadings.set(name, loading);
  return loading;
}

/** Downloads and compiles a module, once for the page. */
export async function loadModule(name: ModuleName, progress: Progress): Promise<WebAssembly.Module> {
  const loading = loadingOf(name);
  loading.listeners.push(progress);
  loading.module ??= loading.packed?.then(joinStreams).then((bytes) => WebAssembly.compile(bytes));
  loading.packed = undefined;
  progress(loading.share);
  try {
    return await (loading.module as Promise<WebAssembly.Module>);
  } catch (error) {
    if (loadings.get(name) === loading) loadings.delete(name);
    throw error;
  } finally {
    loading.listeners.splice(loading.listeners.indexOf(progress), 1);
  }
}

let prefetched = false;

/** Downloads the whole module ahead of need, and leaves the work of unpacking it until then. */
export function prefetchWhole(): void {
  if (!prefetched) loadingOf("whole");
  prefetched = true;
}

/**
 * The module to start with. The words are only a guess, which saves a link that plainly needs the
 * whole module from loading the first one before it. The single file holds the whole one alone.
 */
export function engineFor(link: string): "engine" | "whole" {
  const plainlyWhole =
    /view=choose|\bown=|(chart|panels)=[^&]*(distribution|visibility|across|race|overlap|proof)/.test(link);
  return plainlyWhole || !document.getElementById("asset-engine") ? "whole" : "engine";
}

let workerUrl: string | undefined;

export function workerAddress(): string {
  const holder = byId("asset-worker");
  workerUrl ??= holder.dataset.url ?? URL.createObjectURL(new Blob([embedded(holder)], { type: "text/javascript" }));
  return workerUrl;
}

/** Runs a script in the page, or in a frame. */
export function loadScript(name: "runtime" | "authoring", into: Document = document): Promise<void> {
  const holder = byId(`asset-${name}`);
  const script = into.createElement("script");
  return new Promise((resolve, reject) => {
    if (holder.dataset.url) {
      script.src = new URL(holder.dataset.url, location.href).href;
      script.onload = () => resolve();
      script.onerror = () => reject(new Error("its script did not load"));
    } else {
      script.textContent = new TextDecoder().decode(embedded(holder));
      resolve();
    }
    into.head.append(script);
  });
}

/** Runs a script that comes gzipped, because many hosts compress nothing. It can run only inline. */
export async function loadPackedScript(name: "prose"): Promise<void> {
  const holder = byId(`asset-${name}`);
  const { url } = holder.dataset;
  const bytes = await inflated(url ? await fetched(url) : new Blob([embedded(holder)]).stream());
  document.head.append(element("script", { textContent: new TextDecoder().decode(bytes) }));
}
