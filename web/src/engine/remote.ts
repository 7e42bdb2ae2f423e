import { workerAddress } from "../assets.ts";
import type { FromWorker, Method, ToWorker } from "./protocol.ts";

/** A worker that says nothing for this long, with a call open, counts as dead. */
const silenceLimit = 30_000;

/** One worker running a module. Once dead it stays dead: make another. */
export class Remote {
  onProgress: (share: number) => void = () => {};
  onDeath: (cause: string) => void = () => {};
  dead = false;
  /** The size of its WebAssembly memory in bytes, as of its last answer. It never shrinks. */
  memory = 0;

  private readonly worker = new Worker(workerAddress());
  private readonly open = new Map<number, { resolve(value: unknown): void; reject(error: Error): void }>();
  private lastId = 0;
  private watchdog: Timer;

  constructor(module: WebAssembly.Module) {
    this.worker.onmessage = ({ data }: MessageEvent<FromWorker>) => this.receive(data);
    this.worker.onerror = (event) => {
      event.preventDefault();
      this.die(event.message ?? "its script did not load");
    };
    this.worker.postMessage({ module } satisfies ToWorker);
  }

  call<T>(method: Method, ...args: unknown[]): Promise<T> {
    return new Promise((resolve, reject) => {
      if (this.dead) throw new Error("the worker has stopped");
      this.open.set(++this.lastId, { resolve, reject });
      this.worker.postMessage({ id: this.lastId, method, args } satisfies ToWorker);
      this.watch();
    });
  }

  /** Ends the worker and frees its memory. Open calls reject. */
  stop(cause = "the worker was stopped"): void {
    this.dead = true;
    this.worker.terminate();
    clearTimeout(this.watchdog);
    for (const call of this.open.values()) call.reject(new Error(cause));
    this.open.clear();
  }

  /** Ends the worker as a failure. */
  die(cause: string): void {
    if (this.dead) return;
    this.stop(cause);
    this.onDeath(cause);
  }

  private watch(): void {
    clearTimeout(this.watchdog);
    if (this.open.size > 0)
      this.watchdog = setTimeout(
        () => this.die(`the worker gave no answer for ${silenceLimit / 1000} seconds`),
        silenceLimit,
      );
  }

  private receive(message: FromWorker): void {
    if ("died" in message) {
      this.die(message.died);
    } else if ("lock" in message) {
      navigator.locks.request(message.lock, () => this.die("it was ended")).catch(() => {});
    } else if ("progress" in message) {
      this.onProgress(message.progress);
    } else {
      const call = this.open.get(message.id);
      this.open.delete(message.id);
      if ("error" in message) call?.reject(new Error(message.error));
      else call?.resolve(message.value);
      if ("memory" in message) this.memory = message.memory;
    }
    this.watch();
  }
}
