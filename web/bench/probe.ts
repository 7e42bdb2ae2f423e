// Runs inside the page, and drives the shipped engine on workers of its own.
import { loadModule } from "../src/assets.ts";
import type { Call, Reply } from "../src/engine/protocol.ts";
import { Remote } from "../src/engine/remote.ts";
import { plainTrials } from "./plain-trial.ts";

async function milliseconds(work: () => unknown): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** Times the pieces of work by turns, and keeps each one's best. */
async function fastest(rounds: number, ...works: (() => Promise<number>)[]): Promise<number[]> {
  const best = works.map(() => Number.POSITIVE_INFINITY);
  for (let round = 0; round < rounds; round++) {
    for (const [i, work] of works.entries()) best[i] = Math.min(best[i] as number, await work());
  }
  return best;
}

async function makeProbe() {
  const module = await loadModule("engine", () => {});
  const front = new Remote(module);
  const worker = new Remote(module);
  let seed = 1;

  /** Answers a call on one worker, and times the parts alone. Each call has a new seed, so none is cached. */
  const complete = async <T>(call: Call): Promise<{ result: T; time: number }> => {
    const fresh = { ...call, link: `${call.link}&seed=${++seed}` };
    const opening = [
      { type: "open", link: "n=0" },
      { type: "call", id: 1, call: fresh },
    ];
    const { task, until } = (await front.call<Reply>("step", opening)).wants[0] ?? { task: "", until: 0 };
    const parts: unknown[] = [];
    const time = await milliseconds(async () => {
      for (let part = 0; part < until; part++)
        parts.push({ type: "part", task, part, values: await worker.call("run", task, part) });
    });
    return { result: (await front.call<Reply>("step", parts)).answers[0]?.result as T, time };
  };

  return {
    /** Trials a second: the engine's, and plain JavaScript's. */
    async visibility(n: number, quorum: number, trials: number): Promise<number[]> {
      const link = `n=${n}&w=${quorum}&r=${quorum}&write=exp:1&ack=exp:1&request=exp:1&response=exp:1&stragglers=finish&reads=fastest`;
      const call = { name: "visibility", link, options: [{ key: "trials", text: String(trials) }] };
      const [ours = 0, plain = 0] = await fastest(
        7,
        async () => (await complete(call)).time / trials,
        async () => (await milliseconds(() => plainTrials(n, quorum, quorum, trials / 4))) / (trials / 4),
      );
      return [1000 / ours, 1000 / plain];
    },

    /** Milliseconds for the sweep, and for 100 runs that match its error at the w where it gains least. */
    async sweep(): Promise<number[]> {
      let values = new Float64Array();
      const [time = 0] = await fastest(3, () =>
        milliseconds(async () => {
          values = new Float64Array(
            (await worker.call<Uint8Array>("run", "sweep|mean|n=100", 11)).buffer as ArrayBuffer,
          );
        }),
      );
      let perW = Number.POSITIVE_INFINITY;
      for (let w = 1; w <= 100; w++) {
        const run = await complete<{ error: number }>({
          name: "simulate",
          link: `n=100&w=${w}`,
          options: [{ key: "writes", text: "50000" }],
        });
        perW = Math.min(perW, 100 * run.time * (run.result.error / (values[2 * w - 1] as number)) ** 2);
      }
      return [time, perW];
    },

    /** Milliseconds for one go at each task, from many in a row. */
    repeat(...tasks: [string, number][]): Promise<number[]> {
      return fastest(
        7,
        ...tasks.map(
          ([task, times]) =>
            async () =>
              (await milliseconds(() => worker.call("repeat", task, times))) / times,
        ),
      );
    },
  };
}

export type Probe = Awaited<ReturnType<typeof makeProbe>>;

declare global {
  interface Window {
    probe: Promise<Probe>;
  }
}

window.probe = makeProbe();
