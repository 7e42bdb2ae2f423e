import { readFileSync } from "node:fs";
import jsQR from "jsqr";
import { PNG } from "pngjs";
import { withoutWebGL } from "../support/browser.ts";
import { call, expect, fragment, live, overflow, test, usual } from "./fixtures.js";

test("Share copies the link and a snippet that works, and shows a code that scans", async ({
  page,
  open,
  site,
  host,
}) => {
  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await page.emulateMedia({ colorScheme: "dark" });
  await page.addInitScript(() => delete Element.prototype.requestFullscreen);
  await open();
  await page.getByRole("button", { name: "Share" }).click();
  const copied = async (name) => {
    await page.getByRole("button", { name: `Copy ${name}` }).click();
    await expect(page.locator("#share-status")).toContainText(`The ${name} is copied. It is local`);
    return page.evaluate(() => navigator.clipboard.readText());
  };
  expect(await copied("link")).toBe(`${site.url}#${usual}`);
  await page.getByRole("button", { name: "Full screen" }).click();
  const { data, width, height } = PNG.sync.read(await page.locator("#large-code svg").screenshot());
  expect(height).toBe(800);
  expect(jsQR(new Uint8ClampedArray(data), width, height).data).toBe(`${site.url}#${usual}`);
  await page.keyboard.press("Escape");

  await page.getByText("Choose what the embed shows").click();
  await page.locator("#share-panels").getByLabel("Sawtooth").check();
  await expect(page.locator("#share-snippet")).toHaveValue(/local copy[\s\S]*panels=sawtooth/);
  await host(await copied("snippet"));
  await expect(page.frameLocator("iframe").locator("#sentence")).toContainText("5.086");
  await expect(page.frameLocator("iframe").locator("#stage figure")).toHaveCount(1);
  await expect(page.frameLocator("iframe").locator("body")).toHaveCSS("background-color", "rgb(253, 252, 249)");
});

async function openShare(page) {
  await page.getByRole("button", { name: "Share" }).click();
  await expect(page.getByRole("button", { name: "Copy snippet" })).toBeEnabled();
}

test("a snippet fits its content at every width, with or without its script", async ({ page, open, site }) => {
  await open();
  const course = await page.context().newPage();
  await course.addInitScript(withoutWebGL);
  const answered = async (where) => {
    await live(where);
    await expect(where.locator("#answer")).not.toContainText("…");
  };
  const embed = async (link, follows) => {
    await page.bringToFront();
    await call(page, "set", link);
    await answered(page);
    await openShare(page);
    await page.locator("#share-follow").setChecked(follows);
    await expect(page.locator("#share-snippet")).toHaveValue(follows ? /<script/ : /-->\n<(div|iframe)/);
    const snippet = await page.locator("#share-snippet").inputValue();
    await page.keyboard.press("Escape");
    await call(page, "set", "panels=density"); // which ends the page's own simulations
    site.extra.set("course.html", `<!doctype html><body style="margin:0">${snippet}`);
    await course.goto(`${site.url}course.html`);
    const frame = course.mainFrame().childFrames()[0];
    await answered(frame);
    return frame;
  };
  const expectFit = async (frame, message) => {
    await expect.poll(() => frame.evaluate(overflow), { message, timeout: 5000 }).toEqual([0, 0]);
    const chart = await frame.locator("#stage").boundingBox();
    expect(chart.height, message).toBeLessThan(500); // the charts take all the room to spare
  };

  for (const link of [
    "n=5&w=2&panels=curve&controls=w,r",
    "view=choose",
    "n=3&w=2&request=const:1&response=const:1&panels=sawtooth&controls=w,store",
    "view=learn&lesson=formula",
  ]) {
    const frame = await embed(link, false);
    for (const width of [1000, 600, 520, 360, 320]) {
      await course.setViewportSize({ width, height: 800 });
      await frame.waitForFunction((width) => innerWidth === width, width);
      await expectFit(frame, `${link} at ${width}`);
    }
  }

  const frame = await embed("n=5&panels=curve&controls=w,store", true);
  await frame.getByText("Real store").click();
  await expect(frame.locator("#control-stragglers")).toBeVisible();
  await expectFit(frame, "with the script");
});

test("Share starts from the link's ticks, keeps the user's, and follows Back", async ({ page, open }) => {
  await open("n=5&w=2&panels=curve&controls=w");
  await page.locator("#control-w-slider").press("End");
  await expect.poll(() => fragment(page)).toContain("w=5");
  const ticks = () => page.locator("#share-options :checked").evaluateAll((boxes) => boxes.map(({ value }) => value));
  await openShare(page);
  expect(await ticks()).toEqual(["curve", "w"]);
  await page.getByText("Choose what the embed shows").click();
  await expect(page.getByLabel("Playback")).toBeHidden();
  await page.locator("#share-panels").getByLabel("Sawtooth").check();
  await page.getByLabel("Playback").check();
  await page.keyboard.press("Escape");
  await openShare(page);
  expect(await ticks()).toEqual(["curve", "sawtooth", "w", "play"]);

  await page.goBack();
  await expect(page.locator("#share-link")).toHaveValue(/w=2/);
  await expect(page.locator("#share-snippet")).toHaveValue(/w=2.*panels=curve,sawtooth&amp;controls=w,play/);
  await page.getByLabel("None").check();
  await expect(page.locator("#share-snippet")).toHaveValue(/controls=none&/);
});

test("a double click exports once, and a long export can be cancelled", async ({ page, open }) => {
  await open("n=5&w=2");
  const saved = [];
  page.on("download", (download) => saved.push(download.suggestedFilename()));
  const status = page.locator("#export-status");
  await page.getByRole("button", { name: "Share" }).click();
  await page.getByRole("button", { name: "Export a chart" }).click();
  await page.getByRole("button", { name: "Delay as CSV" }).dblclick({ delay: 100 });
  await expect(status).toContainText("Saved");

  await call(page, "set", "n=2000&w=900&write=lognormal:1:1&stragglers=finish&panels=density,curve&measure=p999");
  await page.getByRole("button", { name: "Age by w as CSV" }).click();
  await page.getByRole("button", { name: "Cancel" }).click();
  await expect(status).toContainText("Cancelled");
  await expect(page.getByRole("button", { name: "Age by w as CSV" })).toBeFocused();
  await page.getByRole("button", { name: "Delay as SVG" }).click();
  await expect.poll(() => saved).toEqual(["quorum-age-density.csv", "quorum-age-density.svg"]);
});

test("a denied clipboard leaves the text selected, and a long link has no code", async ({ page, open }) => {
  await page.addInitScript(() => {
    navigator.clipboard.writeText = () => Promise.reject(new Error("denied"));
  });
  await open(`n=3&write=quantiles:${Array.from({ length: 201 }, (_, i) => `${i / 200}@${i + 1}`)}`);
  await page.getByRole("button", { name: "Share" }).click();
  await page.getByRole("button", { name: "Copy link" }).click();
  await expect(page.locator("#share-status")).toContainText("is selected");
  expect(await page.locator("#share-link").evaluate((field) => field.selectionEnd - field.selectionStart)).toBe(
    page.url().length,
  );
  await expect(page.locator("#share-qr")).toContainText("too long for a QR code");
});

for (const [link, charts] of [
  [
    "n=5&w=2&label=%3Cimg%20src%3Dx%3E&pin=n=5;r=2;label=%3D1%2B1",
    ["Store", "Sawtooth", "Age by w", "Delay", "Tail", "Visibility"],
  ],
  ["n=4&view=choose", ["Heatmap", "Trade-off"]],
]) {
  test(`${charts} export as SVG, PNG and CSV, each with its link`, async ({ page, open }) => {
    await open(link);
    const model = (await fragment(page)).split("&").slice(0, 5).join("&");
    await page.getByRole("button", { name: "Share" }).click();
    await page.getByRole("button", { name: "Export a chart" }).click();
    const saved = async (name) => {
      const [download] = await Promise.all([page.waitForEvent("download"), page.getByRole("button", { name }).click()]);
      return readFileSync(await download.path());
    };
    for (const chart of charts) {
      const drawing = await page.evaluate(
        (text) => {
          const svg = new DOMParser().parseFromString(text, "image/svg+xml");
          const count = (selector) => svg.querySelectorAll(selector).length;
          return {
            alien: count("parsererror, img, image, script"),
            texts: count("text"),
            link: svg.querySelector("metadata").textContent,
          };
        },
        String(await saved(`${chart} as SVG`)),
      );
      expect(drawing).toEqual({ alien: 0, texts: expect.any(Number), link: expect.stringContaining(model) });
      expect(drawing.texts).toBeGreaterThan(6);

      const png = await saved(`${chart} as PNG`);
      expect(PNG.sync.read(png).width).toBe(2040);
      expect(png.includes(drawing.link)).toBe(true);

      const csv = String(await saved(`${chart} as CSV`));
      expect(csv).toMatch(/^[a-z][^\r]*,link\r\n/);
      expect(csv).toContain(drawing.link);
      expect(csv).not.toMatch(/NaN|(^|,)"?[=+@]/m);
      await page.waitForTimeout(250); // the browser drops downloads that come too fast
    }
    await expect(page.locator("img")).toHaveCount(0);
  });
}
