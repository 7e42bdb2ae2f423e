import { execFileSync } from "node:child_process";
import { call, expect, test } from "./fixtures.js";

const cluster =
  "regions=eu:3,us:3&rtt=70&lan=0.5&coordinator=replica&reads=nearest&repair=blocking&every=exp:0.01" +
  "&write=lognormal:1.5:1&request=exp:2&stragglers=finish&wlevel=local_quorum&rlevel=local_quorum&reader=us";

// Each call, its link, its options, and its values and errors in the order that the Go program prints them.
const calls = [
  ["evaluate", "n=9&w=4&r=2&write=gamma:2:1&wait=1", undefined, (r) => [r.age, r.error]],
  ["evaluate", "n=5&w=2&every=exp:2&stragglers=finish", undefined, (r) => [r.age, r.error]],
  ["curve", "n=10&r=1&measure=p99", undefined, (r) => r.age.flatMap((age, i) => [age, r.error[i]])],
  ["simulate", `${cluster}&order=log&seed=9`, { writes: 5000 }, (r) => [r.age, r.error]],
  ["percentiles", "n=5&w=3&r=1&write=pareto:1:1.2", [0.5, 1 - 1e-10], (r) => r.flatMap((age) => [age, 0])],
  ["visibility", cluster, { trials: 20_000 }, (r) => [r.t999, r.errors.t999]],
  ["operations", cluster, undefined, (r) => ["stale", "writeP99", "readP99"].flatMap((key) => [r[key], r.errors[key]])],
  [
    "advise",
    "n=30&survive=27&write=lognormal:2:0.8",
    undefined,
    ({ best }) => [best.w, 0, best.r, 0, best.age, best.error],
  ],
];

test("the page and the Go package give the same answers to the same links", async ({ page, site }) => {
  const printed = execFileSync("go", ["run", "./support/answers", ...calls.flatMap((each) => each.slice(0, 2))]);
  const lines = String(printed).trim().split("\n");
  await page.goto(`${site.url}#n=0`);
  for (const [i, [name, link, options, figures]] of calls.entries()) {
    const [got, want] = [figures(await call(page, name, link, options)), lines[i].trim().split(" ").map(Number)];
    expect(got.length, name).toBe(want.length);
    // The processor's own exponential may round its last bit another way.
    for (const [k, x] of got.entries()) expect(Math.abs(x - want[k]), name).toBeLessThanOrEqual(1e-7 * want[k]);
  }
});
