import { call, expect, nodetool, referenceRows, test, usual } from "./fixtures.js";

const off = (got, want) => Math.abs(got / Number(want) - 1);

test("the calls answer from the load event on, with the reference values", async ({ page, site }) => {
  await page.goto(site.url);
  expect(await call(page, "get")).toBe(usual);
  for (const { n, w, r, lambda, c, age, peak_age } of referenceRows("shifted_exponential.csv")) {
    const got = await call(page, "evaluate", `#n=${n}&w=${w}&r=${r}&lambda=${lambda}&c=${c}`);
    expect(Math.max(off(got.age, age), off(got.peakAge, peak_age))).toBeLessThan(1e-11);
  }
  for (const { n, r, lambda, c, best_w } of referenceRows("optimum.csv")) {
    const got = await call(page, "curve", `n=${n}&r=${r}&lambda=${lambda}&c=${c}`);
    expect([got.bestW, got.age.length]).toEqual([Number(best_w), Number(n)]);
  }
  for (const { link, age, p50, p99 } of referenceRows("any_law.csv")) {
    const got = await call(page, "evaluate", link);
    if (age === "inf") expect(got.age).toBe(Number.POSITIVE_INFINITY);
    else expect(off(got.age, age)).toBeLessThan(1e-6);
    const [median, high] = await call(page, "percentiles", link, [0.5, 0.99]);
    expect(Math.max(off(median, p50), off(high, p99))).toBeLessThan(0.005);
  }
  expect(await call(page, "evaluate", "n=3&w=3")).toMatchObject({
    method: "exact",
    error: 0,
    miss: 0,
    strict: true,
    approxAge: null,
  });
});

test("simulated calls agree with the reference values", async ({ page, open }) => {
  await open("panels=density");
  const store = referenceRows("real_store.csv")[7];
  const got = await call(page, "evaluate", store.link);
  expect(got.method).toBe("simulated");
  expect(Math.abs(got.age - store.age)).toBeLessThan(4 * Math.hypot(got.error, store.standard_error));

  const profile = referenceRows("pbs.csv")[4];
  const seen = await call(page, "visibility", profile.link, { trials: 1e6 });
  expect(Math.abs(seen.freshAtCommit - profile.fresh_at_commit)).toBeLessThan(0.003);
  expect(off(seen.t999, profile.t_p999)).toBeLessThan(0.06);

  expect((await call(page, "advise", "n=3&lambda=2", { strict: true, surviveFailures: 1 })).best).toMatchObject({
    w: 2,
    r: 2,
  });
  const none = await call(page, "advise", "n=3", { maxWriteP99: 0.1 });
  expect([none.best, none.candidates.length]).toEqual([null, 9]);
  expect(none.reason).toMatch(/write/);
});

test("a link gives the same run on one worker and on four", async ({ browser, site }) => {
  const results = [];
  for (const cores of [1, 4]) {
    const page = await browser.newPage();
    await page.addInitScript((value) => Object.defineProperty(navigator, "hardwareConcurrency", { value }), cores);
    await page.goto(`${site.url}#n=0`);
    results.push(await call(page, "simulate", "n=20&w=7&ack=exp:1", { writes: 150_000 }));
    expect(page.workers()).toHaveLength(cores + 1);
    await page.close();
  }
  expect(results[0].error).toBeGreaterThan(0);
  expect(results[1]).toEqual(results[0]);
});

test("bad input and too much work are refused by name", async ({ page, open }) => {
  await open();
  for (const [name, args, message] of [
    ["set", ["n=5&w=7"], /choose w from 1 to 5/],
    ["evaluate", [42], /must be text/],
    ["curve", ["n=100001"], /100,000/],
    ["simulate", ["", { writes: 1e12 }], /100,000,000/],
    ["simulate", ["", { writes: "many" }], /whole number/],
    ["percentiles", ["", [50]], /between 0 and 1/],
    ["visibility", ["", { trials: 1e13 }], /trials/],
    ["advise", ["n=500", {}], /100/],
    ["advise", ["n=3", { minimize: "cost" }], /use age, p99, visibility, latency, stale or missed/],
    ["readLatency", ["1\n2\n3\n"], /option unit/],
  ]) {
    await expect(call(page, name, ...args), name).rejects.toThrow(message);
  }
  expect(await call(page, "get")).toBe(usual);
});

test("readLatency takes text and bytes", async ({ page, open }) => {
  await open();
  const { series } = await call(page, "readLatency", nodetool);
  expect(series[0]).toMatchObject({ measuredAt: "replica", law: expect.stringContaining("0.5@0.06121,") });
  const fromBytes = await page.evaluate(() =>
    window.quorumAge.readLatency(new TextEncoder().encode("1\n2\n3\n").buffer, { unit: "s" }),
  );
  expect(fromBytes.series[0].law).toMatch(/^quantiles:0@1000,.*1@3000$/);
});
