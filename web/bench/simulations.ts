import { probed } from "./engine.ts";
import { figure, type Rig, report } from "./report.ts";

export async function visibility(rig: Rig): Promise<void> {
  const page = await probed(rig);
  for (const [n, quorum, fastest] of [
    [3, 1, false],
    [3, 1, true],
    [3, 2, true],
    [100, 1, false],
    [100, 1, true],
    [100, 51, true],
  ] as const) {
    const { ours, plain } = await page.evaluate(async (store) => (await window.probe).visibility(store), {
      n,
      quorum,
      fastest,
    });
    const store = `n=${n}, w=r=${quorum}, ${fastest ? "fastest" : "random"} reads`;
    if (2 * quorum > n) {
      // The time to visibility is exactly 0, and only the latencies are simulated.
      const [rate, plainRate] = [1000 / ours.perTrial, 1000 / plain.perTrial];
      report(`trials a second, ${store}`, figure(rate), `${figure(plainRate)} in JavaScript`, rate / plainRate, "×", {
        least: n === 3 ? 3 : 5,
      });
      continue;
    }
    report(
      `time to 99.9% visibility within ±0.01, ${store}`,
      `${figure(ours.toError, " ms")}, at ${figure(plain.perTrial / ours.perTrial, "×")} the trials a second`,
      `${figure(plain.toError, " ms")} in JavaScript`,
      plain.toError / ours.toError,
      "×",
      { least: 20 },
    );
  }
  await page.close();
}

export async function simulations(rig: Rig): Promise<void> {
  const page = await probed(rig);
  const ms = (time: number): string => figure(time, " ms");

  const [sweep = 0, perW = 0] = await page.evaluate(async () => (await window.probe).sweep());
  report("simulated curve, n=100, to equal error", ms(sweep), `${ms(perW)} for a run per w`, perW / sweep, "×", {
    least: 50,
  });

  const [rare = 0, counting = 0] = await page.evaluate(async () => (await window.probe).rareStaleRead());
  report("a stale share of 1.5e-5 within 10%", ms(rare), `${ms(counting)} counting reads`, counting / rare, "×", {
    least: 20,
  });

  const { time, error, usual } = await page.evaluate(async () => (await window.probe).deepRun());
  report(
    "default run at n=2000, w=r=1, ack=exp:2, to 1% or better",
    `${ms(time)} for ${figure(100 * error, "%")}`,
    `${ms(usual)} at n=100`,
    (time * Math.max(1, (error / 0.01) ** 2)) / usual,
    "×",
    { most: 3 },
  );

  const { choices, all, one, first, whole } = await page.evaluate(async () => (await window.probe).cassandra());
  report(
    `all ${choices} choices for Cassandra in 3 regions, per write`,
    figure(1000 * all, " µs"),
    `${figure(1000 * one, " µs")} for one`,
    all / one,
    "×",
    { most: 10 },
  );
  report("their first answer", ms(first), `${ms(whole)} for the run`, first / whole, "×", { most: 0.1 });
  await page.close();
}
