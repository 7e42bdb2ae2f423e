import axe from "axe-core";
import { call, expect, nodetool, test } from "./fixtures.js";

async function violations(page, options = {}) {
  if (!(await page.evaluate(() => "axe" in window))) await page.evaluate(axe.source);
  const found = await page.evaluate((options) => window.axe.run(options), options);
  return found.violations.map(({ id, nodes }) => `${id}: ${nodes.map(({ target }) => target).join(", ")}`);
}

/** Puts each face of the page on screen in turn. */
async function tour(page, check) {
  const show = async (link, ready) => {
    await call(page, "set", link);
    await page.locator(ready).first().waitFor();
    await check(link);
  };
  const dialog = async (opener, ready, prepare) => {
    await page.getByRole("button", { name: opener }).first().press("Enter");
    await prepare?.();
    await page.locator(ready).first().waitFor();
    await check(opener);
    await page.keyboard.press("Escape");
  };
  await show("", "#chart-curve .vector svg");
  await dialog("Share", "#share-qr svg");
  await show("details=1", "#terms b");
  await dialog("Export", "#export-list button");
  await page.locator("#settings > summary").press("Enter");
  await dialog("Data table", "#table-body td");
  await dialog("Use my latencies", "#import-chart svg", () => page.locator("#import-text").fill(nodetool));
  await page.locator("#facts summary").press("Enter");
  await show(
    "n=5&w=2&ack=exp:1&stragglers=finish&chart=distribution&pin=n=5&oops=1",
    "#chart-distribution .vector svg",
  );
  await page.locator("#facts summary").press("Enter");
  await show("view=choose", "#advice td");
  await show("regions=eu:3,us:3&rtt=70&stragglers=finish&view=choose&system=cassandra", '[data-handle="reader"]');
  await show("view=learn&lesson=formula", "math");
  await show("view=learn&lesson=overlap", "button.handle");
  await show("embed=1&chart=sawtooth", "#play");
  await page.evaluate(() => location.replace("#n=0"));
  await page.locator("#bad-link").waitFor();
  await check("a bad link");
}

// The two schemes differ only in their colours.
const axeOptions = { light: {}, dark: { runOnly: ["color-contrast", "link-in-text-block"] } };

for (const [colorScheme, options] of Object.entries(axeOptions)) {
  test(`axe finds no violation in any view, ${colorScheme}`, async ({ page, open }) => {
    await page.emulateMedia({ colorScheme });
    await open();
    await tour(page, async (name) => expect.soft(await violations(page, options), name).toEqual([]));
  });
}

const sideways = () =>
  Math.max(
    ...[document.documentElement, ...document.querySelectorAll("dialog[open]")].map(
      (box) => box.scrollWidth - box.clientWidth,
    ),
  );

test("at 360 px nothing scrolls sideways, and touch targets are 44 px", async ({ page, open }) => {
  await page.setViewportSize({ width: 360, height: 740 });
  await open();
  await tour(page, async (name) => {
    expect.soft(await page.evaluate(sideways), name).toBe(0);
    const small = await page.locator("button, select, input, textarea, summary, a, .handle").evaluateAll((targets) =>
      targets
        .map((target) => target.closest("label.toggle") ?? target)
        .filter((target) => target.checkVisibility() && Math.min(target.offsetWidth, target.offsetHeight) < 44)
        .map((target) => target.outerHTML.slice(0, 80)),
    );
    expect.soft(small, name).toEqual([]);
  });
});

test.describe("at 200% zoom", () => {
  test.use({ viewport: { width: 640, height: 400 }, deviceScaleFactor: 2, webgl: true });

  test("the controls can be reached, and axe is content with the canvas", async ({ page, open }) => {
    await open();
    await page.getByText("More settings").click();
    await page.locator("#control-write-1").click();
    expect(await page.evaluate(sideways)).toBe(0);
    expect(await violations(page)).toEqual([]);
  });
});

test("each chart has a description that follows the state, and a table", async ({ page, open }) => {
  await open("n=5&w=2");
  await page.getByRole("button", { name: "Use it" }).press("Enter");
  await expect(page.locator("#chart-curve .plot")).toHaveAttribute("aria-label", /At w = 3 it is [\d.]+ \(exact\)/);
  for (const panel of ["system", "sawtooth", "curve", "density", "distribution", "visibility", "heatmap", "tradeoff"]) {
    await call(page, "set", `n=5&panels=${panel}&details=1`);
    await expect(page.locator(`#chart-${panel} .plot`)).toHaveAttribute("aria-label", /\d/);
    await page.getByRole("button", { name: "Data table" }).click();
    await expect(page.locator("#table[open] tbody tr").nth(4)).toBeVisible();
    await page.getByRole("button", { name: "Close" }).click();
  }
});
