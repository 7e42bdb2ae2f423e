// The script of every worker: it runs the module it is sent, and relays calls to it.
import "go-runtime";
import type { FromWorker, Method, Reply, ToWorker } from "./protocol.ts";

interface Outcome {
  error?: string;
  json?: string;
  bytes?: Uint8Array;
  shapes?: Uint8Array[];
}

declare const quorumMethods: Record<Method, (...args: unknown[]) => Outcome>;

function post(message: FromWorker, arrays: Uint8Array[] = []): void {
  self.postMessage(message, { transfer: arrays.map((array) => array.buffer) });
}

/** The page waits on this lock, and so learns at once if the worker is killed. */
function holdLock(): void {
  const lock = `quorum-age-${Math.random()}`;
  navigator.locks
    ?.request(lock, () => new Promise(() => post({ lock })))
    .catch(() => {
      // Where locks are denied, the page's time limit on a call does the job.
    });
}

/** Go prints why it is about to exit, and nothing else tells. */
let lastWords: string | undefined;
const log = console.log;
console.log = (line: string) => {
  if (/^(panic|fatal error): /.test(line)) lastWords ??= line;
  log(line);
};

let memory: WebAssembly.Memory;

async function start(module: WebAssembly.Module): Promise<void> {
  const go = new Go();
  const instance = await WebAssembly.instantiate(module, go.importObject);
  memory = instance.exports.mem as WebAssembly.Memory;
  Object.assign(self, { quorumMemory: memory }); // for the benchmark
  void go.run(instance).finally(() => post({ died: lastWords ?? "the engine exited" }));
  holdLock();
}

function answer(id: number, method: Method, args: unknown[]): void {
  if (method === "read") args.push((progress: number) => post({ progress }));
  const { error, json, bytes, shapes = [] } = quorumMethods[method](...args);
  if (error !== undefined) {
    post({ id, error });
  } else if (bytes) {
    post({ id, value: bytes, memory: memory.buffer.byteLength }, [bytes]);
  } else {
    const value: unknown = JSON.parse(json ?? "null");
    shapes.forEach((encoded, i) => {
      const picture = (value as Reply).pictures[i];
      if (picture) picture.shapes = encoded;
    });
    post({ id, value, memory: memory.buffer.byteLength }, shapes);
  }
}

let started: Promise<void> | undefined;

self.onmessage = async ({ data }: MessageEvent<ToWorker>) => {
  try {
    if ("module" in data) started = start(data.module);
    await started;
    if ("id" in data) answer(data.id, data.method, data.args);
  } catch (error) {
    post({ died: lastWords ?? String(error) });
  }
};
