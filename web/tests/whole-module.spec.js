import { call, expect, fragment, live, settled, test } from "./fixtures.js";

const modulesOf = (site) => site.served.flatMap(({ path }) => path.match(/(\w+)\.\w+\.wasmpack/)?.[1] ?? []);

test("Explore, Learn and an embed need the first module alone, and Choose the whole one", async ({
  page,
  open,
  site,
}) => {
  for (const [link, module] of [
    ["n=5&w=2&ack=exp:1&details=1", "engine"],
    ["view=learn", "engine"],
    ["embed=1", "engine"],
    ["view=choose&n=3", "whole"],
    ["chart=visibility", "whole"],
  ]) {
    await page.goto("about:blank");
    site.served.length = 0;
    await open(link);
    await call(page, "get");
    expect(modulesOf(site), link).toEqual([module]);
  }
});

test("calls, input, notices and the paused run all outlast the switch", async ({ page, open }) => {
  const request = new Promise((resolve) => page.route("**/whole.*", resolve, { times: 1 }));
  await open("n=9&w=4&details=1&survve=2");
  await page.getByRole("button", { name: "Step one write" }).click();
  await settled(page);
  const sawtooth = () => page.locator("#chart-sawtooth .vector").innerHTML();
  const before = await sawtooth();

  const answers = Promise.all([call(page, "simulate", "n=5", { writes: 2e4 }), call(page, "advise", "n=3")]);
  const held = await request;
  await expect(page.locator("#work")).toContainText("Loading");
  await held.continue();
  expect(await answers).toEqual([
    expect.objectContaining({ age: expect.any(Number) }),
    expect.objectContaining({ candidates: expect.any(Array) }),
  ]);
  expect(await sawtooth()).toBe(before);
  await expect(page.locator("#notices")).toContainText("survve");
});

test.describe("when the whole module fails to load", () => {
  test.use({ expectedErrors: /Failed to load resource/ });

  test("only what needs it fails, and input waits while it is tried again", async ({ page, open }) => {
    await page.route("**/whole.*", (route) => route.fulfill({ status: 503 }));
    await open("n=9&w=4");
    await expect(call(page, "advise", "n=3")).rejects.toThrow("failed to load (the server answered 503)");
    await page.getByRole("button", { name: "Choose", exact: true }).click();
    await expect(page.locator("#notices")).toContainText("failed to load");
    await page.getByRole("button", { name: "More charts" }).click();
    await page.getByRole("button", { name: "Tail", exact: true }).click();
    await expect(page.locator("#failure")).toContainText("failed to load");
    await page.goBack();
    await live(page);

    await page.unroute("**/whole.*");
    const request = new Promise((resolve) => page.route("**/whole.*", resolve, { times: 1 }));
    await page.getByRole("button", { name: "Tail", exact: true }).click();
    const held = await request;
    await page.locator("#control-w").fill("6");
    await held.continue();
    await expect.poll(() => fragment(page)).toMatch(/n=9&w=6&.*chart=distribution/);
    await expect(page.locator("#chart-distribution .vector svg")).toBeVisible();
  });
});
