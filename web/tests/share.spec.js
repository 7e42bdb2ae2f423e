import { readFileSync } from "node:fs";
import jsQR from "jsqr";
import { PNG } from "pngjs";
import { call, expect, fragment, test, usual } from "./fixtures.js";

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

test("a snippet's frame holds its content on a phone", async ({ page, open, site }) => {
  await open();
  const embed = await page.context().newPage();
  for (const link of ["panels=curve", "details=1&w=9", "controls=w", "view=learn&lesson=formula", "view=learn"]) {
    await call(page, "set", link);
    await page.getByRole("button", { name: "Share" }).click();
    await expect(page.locator("#share")).toBeVisible();
    const [, state, height] = (await page.locator("#share-snippet").inputValue()).match(/#([^"]*)".*height="(\d+)"/);
    await page.keyboard.press("Escape");
    await embed.setViewportSize({ width: 360, height: Number(height) });
    await embed.goto(`${site.url}#${state.replaceAll("&amp;", "&")}`);
    await embed.locator(".plot[aria-label]").first().waitFor();
    await call(embed, "get");
    const spare = height - (await embed.locator("body").boundingBox()).height;
    expect.soft(spare, link).toBeGreaterThanOrEqual(0);
    expect.soft(spare, link).toBeLessThan(height / 5);
  }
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
    await page.getByRole("button", { name: "Export" }).click();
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
