import { execFileSync } from "node:child_process";
import type { Page } from "@playwright/test";
import type { Repeated } from "./probe.ts";
import { figure, idleLink, newPage, type Rig, report } from "./report.ts";

export async function probed(rig: Rig): Promise<Page> {
  const page = await newPage(rig);
  await page.goto(rig.site.url + idleLink);
  await page.evaluate(execFileSync("go", ["tool", "esbuild", "web/bench/probe.ts", "--bundle"], { encoding: "utf8" }));
  return page;
}

export async function exact(rig: Rig): Promise<void> {
  const page = await probed(rig);
  const compare = async (what: string, against: string, most: number, ...tasks: Repeated[]): Promise<void> => {
    const [ours = 0, base = 0] = await page.evaluate(async (tasks) => (await window.probe).repeat(...tasks), tasks);
    report(what, figure(ours, " ms"), `${figure(base, " ms")} for ${against}`, ours / base, "×", { most });
  };
  const lognormal = "n=100&write=lognormal:2:0.8";
  await compare("exact curve, n=100,000", "n=10,000", 12, ["curve", "n=100000", 20], ["curve", "n=10000", 200]);
  await compare(
    "exact lognormal curve, n=100",
    "one point",
    10,
    ["curve", `${lognormal}`, 100],
    ["point", `${lognormal}`, 100],
  );
  await compare(
    "100 exact values of λ, n=100",
    "their 100 curves",
    1.2,
    ["across", "n=100", 100],
    ["curves", "n=100", 100],
  );
  await compare("(w, r) heatmap, n=100", "one curve", 150, ["choices", "n=100", 100], ["curve", "n=100", 10_000]);
  await page.close();
}

export async function withWorkers(rig: Rig, count: number): Promise<Page> {
  const page = await newPage(rig);
  await page.addInitScript((value) => Object.defineProperty(navigator, "hardwareConcurrency", { value }), count);
  await page.goto(rig.site.url + idleLink);
  return page;
}

function simulate(page: Page, seed: number, writes: number): Promise<{ time: number; result: string }> {
  return page.evaluate(
    async ([seed, writes]) => {
      const start = performance.now();
      const result = JSON.stringify(await window.quorumAge.simulate(`seed=${seed}`, { writes }));
      return { time: performance.now() - start, result };
    },
    [seed, writes],
  );
}

export async function workers(rig: Rig): Promise<void> {
  const [single, double] = [await withWorkers(rig, 1), await withWorkers(rig, 2)];
  let [one, two] = [Number.POSITIVE_INFINITY, Number.POSITIVE_INFINITY];
  for (let seed = 1; seed <= 5; seed++) {
    const [a, b] = [await simulate(single, seed, 400_000), await simulate(double, seed, 400_000)];
    if (a.result !== b.result) throw new Error(`one worker gives ${a.result}, and two give ${b.result}`);
    [one, two] = [Math.min(one, a.time), Math.min(two, b.time)];
  }
  report(
    "simulation on two workers, same results",
    figure(two, " ms"),
    `${figure(one, " ms")} on one`,
    one / two,
    "×",
    { least: 1.6 },
  );
  await Promise.all([single.close(), double.close()]);
}

/** The WebAssembly memory of all the page's workers, which never shrinks. */
export async function workerMegabytes(page: Page): Promise<number> {
  const sizes = await Promise.all(
    page.workers().map((worker) =>
      worker.evaluate<number>("self.quorumMemory?.buffer.byteLength ?? 0").catch((error) => {
        if (page.workers().includes(worker)) throw error;
        return 0; // it has just been ended
      }),
    ),
  );
  return sizes.reduce((a, b) => a + b, 0) / 1e6;
}

export async function memory(rig: Rig): Promise<void> {
  const after = async (writes: number): Promise<number> => {
    const page = await withWorkers(rig, 1);
    await simulate(page, 1, writes);
    const megabytes = await workerMegabytes(page);
    await page.close();
    return megabytes;
  };
  const [usual, long] = [await after(5e5), await after(5e6)];
  report(
    "memory after 5 million writes",
    figure(long, " MB"),
    `${figure(usual, " MB")} after 500,000`,
    long / usual,
    "×",
    { most: 1 },
  );
}
