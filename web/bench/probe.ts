// Runs inside the page, and drives the shipped engine on workers of its own.
import { loadModule } from "../src/assets.ts";
import type { Call, Edit, Reply } from "../src/engine/protocol.ts";
import { Remote } from "../src/engine/remote.ts";
import { countStaleReads, errorOfT999, plainTrials, rarelyStale, type Store } from "./plain-trial.ts";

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

/** An exact question, its link, and how often to answer it. */
export type Repeated = [string, string, number];

async function makeProbe() {
  const module = await loadModule("whole", () => {});
  const front = new Remote(module);
  const worker = new Remote(module);
  let seed = 1;

  /** Answers a call on one worker, and times the parts alone. Each call has a new seed, so none is cached. */
  const complete = async <T>(call: Call): Promise<{ result: T; time: number; parts: number }> => {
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
    return { result: (await front.call<Reply>("step", parts)).answers[0]?.result as T, time, parts: until };
  };

  return {
    /** Milliseconds for one trial, and to a standard error of 0.01 on the time to 99.9% visibility. */
    async visibility(store: Store): Promise<Record<"ours" | "plain", { perTrial: number; toError: number }>> {
      const trials = store.n > 3 ? 1e5 : 2e6;
      const link = `n=${store.n}&w=${store.quorum}&r=${store.quorum}&write=exp:1&ack=exp:1&request=exp:1&response=exp:1&stragglers=finish&reads=${store.fastest ? "fastest" : "random"}`;
      const call = { name: "visibility", link, options: [{ key: "trials", text: String(trials) }] };
      const rounds = 4;
      const times = new Float64Array(trials);
      let variance = 0;
      let round = 0;
      const [ours = 0, plain = 0] = await fastest(
        rounds,
        async () => {
          const { time, result } = await complete<{ errors: { t999: number } }>(call);
          variance += result.errors.t999 ** 2 / rounds;
          return time;
        },
        async () =>
          rounds *
          (await milliseconds(() => times.set(plainTrials(store, trials / rounds), (round++ * trials) / rounds))),
      );
      const cost = (time: number, error: number) => ({ perTrial: time / trials, toError: time * (error / 0.01) ** 2 });
      return { ours: cost(ours, Math.sqrt(variance)), plain: cost(plain, errorOfT999(times)) };
    },

    /** Milliseconds to a relative error of 10%: the engine's, in whole parts, and that of counting 100 stale reads. */
    async rareStaleRead(): Promise<number[]> {
      const { time, result, parts } = await complete<{ stale: number; errors: { stale: number } }>({
        name: "operations",
        link: rarelyStale,
      });
      const reads = 2e6;
      const [counting = 0] = await fastest(3, () => milliseconds(() => countStaleReads(reads)));
      const needed = Math.ceil(parts * (result.errors.stale / result.stale / 0.1) ** 2);
      return [(time * needed) / parts, (counting * (100 / result.stale)) / reads];
    },

    /** The default run of a store that remembers many writes, and that of the paper's. */
    async deepRun(): Promise<{ time: number; error: number; usual: number }> {
      const usual = await complete({ name: "simulate", link: "n=100" });
      const deep = await complete<{ age: number; error: number }>({
        name: "simulate",
        link: "n=2000&w=1&r=1&ack=exp:2",
      });
      return { time: deep.time, error: deep.result.error / deep.result.age, usual: usual.time };
    },

    /** Milliseconds for each write of all choices and of one, and until Choose first answers and is done. */
    async cassandra(): Promise<Record<"choices" | "all" | "one" | "first" | "whole", number>> {
      const edit = (...edits: Edit[]) => ({ type: "edit", source: "bench", edits });
      let reply = await front.call<Reply>("step", [
        { type: "open", link: "" },
        { type: "stage", stage: { panels: [{ id: "density", width: 300, height: 200 }] } },
        edit({ key: "view", text: "choose" }),
        edit({ key: "regions", text: "eu:3,us:3,ap:3" }, { key: "rtt", text: "70,200,150" }),
      ]);
      const link = reply.view?.link ?? "";
      const task = reply.wants.find((want) => want.task.startsWith("choices"))?.task ?? "";
      let first = 0;
      for (let part = 0; reply.view?.advice?.pending !== false; part++) {
        first += await milliseconds(async () => {
          const values = await worker.call("run", task, part);
          reply = await front.call<Reply>("step", [{ type: "part", task, part, values }]);
        });
      }
      const all = await complete<{ writes: number; candidates: unknown[] }>({ name: "advise", link });
      const one = await complete<{ writes: number }>({ name: "operations", link });
      return {
        choices: all.result.candidates.length,
        all: all.time / all.result.writes,
        one: one.time / one.result.writes,
        first,
        whole: all.time,
      };
    },

    /** Milliseconds for the sweep, and for 100 runs that match its error at the w where it gains least. */
    async sweep(): Promise<number[]> {
      let values = new Float64Array(); // a count, then each w's age and error, then the part's label
      const [time = 0] = await fastest(3, () =>
        milliseconds(async () => {
          const part = await worker.call<Uint8Array>("run", "sweep|mean|n=100", 11);
          values = new Float64Array(part.buffer as ArrayBuffer, 0, 1 + 2 * 100);
        }),
      );
      let perW = Number.POSITIVE_INFINITY;
      for (const w of [1, 2, 5, 10, 20, 30, 40, 50, 60, 70, 80, 90, 95, 99, 100]) {
        const run = await complete<{ error: number }>({
          name: "simulate",
          link: `n=100&w=${w}`,
          options: [{ key: "writes", text: "20000" }],
        });
        perW = Math.min(perW, 100 * run.time * (run.result.error / (values[2 * w] as number)) ** 2);
      }
      return [time, perW];
    },

    /** Milliseconds for one go at each task, from many in a row. */
    repeat(...tasks: Repeated[]): Promise<number[]> {
      return fastest(
        7,
        ...tasks.map(
          ([question, link, times]) =>
            async () =>
              (await milliseconds(() => worker.call("repeat", question, link, times))) / times,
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
