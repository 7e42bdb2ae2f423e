import { loadModule } from "../assets.ts";
import { messageOf } from "../dom.ts";
import { Remote } from "./remote.ts";

/** Starts a worker that reads latency files and draws QR codes. The caller stops it. */
export async function startExtras(progress: (share: number) => void = () => {}): Promise<Remote> {
  try {
    return new Remote(await loadModule("whole", progress));
  } catch (error) {
    throw new Error(`a module failed to load (${messageOf(error)}): try again`);
  }
}

/** Makes one use of such a worker. */
export async function withExtras<T>(use: (remote: Remote) => Promise<T>): Promise<T> {
  const remote = await startExtras();
  try {
    return await use(remote);
  } finally {
    remote.stop();
  }
}
