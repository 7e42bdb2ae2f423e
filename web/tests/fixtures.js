import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test as base, expect } from "@playwright/test";
import { PNG } from "pngjs";
import { canvasShown, handleAt, live, settled, withoutWebGL } from "../support/browser.ts";
import { serve } from "../support/server.ts";

export { canvasShown, expect, handleAt, live, settled };

export const usual = "n=100&w=60&r=1&lambda=0.5&c=1";
export const permissions = "allow-scripts allow-same-origin allow-downloads allow-popups";

export const nodetool = `$ nodetool tablehistograms shop orders
Percentile  SSTables     Write Latency      Read Latency    Partition Size        Cell Count
                              (micros)          (micros)           (bytes)
50%             1.00             61.21            219.34              1109                12
75%             1.00            105.78            379.02              1331                14
95%             2.00            263.21            943.13              2299                24
98%             3.00            454.83           1629.72              2759                29
99%             3.00            785.94           2346.80              3311                35
Min             0.00             17.09             35.43               125                 2
Max             4.00           8409.01          20924.30              9887               103
`;

export const test = base.extend({
  /** Tests that are not about the canvas run without WebGL, which also tests that path. */
  webgl: [false, { option: true }],
  /** What the console may complain of. */
  expectedErrors: [undefined, { option: true }],

  /** The released zip, unpacked outside the checkout. */
  unpacked: [
    async ({ browserName }, use) => {
      const folder = mkdtempSync(join(tmpdir(), `quorum-age-${browserName}-`));
      execFileSync("unzip", ["-q", "../dist/quorum-age.zip", "-d", folder]);
      await use(folder);
      rmSync(folder, { recursive: true });
    },
    { scope: "worker" },
  ],
  site: async ({ unpacked }, use) => {
    const site = await serve(unpacked);
    await use(site);
    site.close();
  },
  page: async ({ page, webgl, expectedErrors }, use) => {
    const errors = [];
    page.on("pageerror", (error) => errors.push(error.message));
    page.on("console", (message) => {
      if (message.type() === "error" || message.text().startsWith("panic")) errors.push(message.text());
    });
    if (!webgl) await page.addInitScript(withoutWebGL);
    await use(page);
    expect(errors.filter((text) => !expectedErrors?.test(text))).toEqual([]);
  },
  open: async ({ page, site, webgl }, use) => {
    await use(async (link = "") => {
      await page.goto(`${site.url}#${link}`);
      await live(page);
      if (webgl) await canvasShown(page);
    });
  },
  /** Opens a page on another origin that holds the given body. In it, SITE stands for the calculator. */
  host: async ({ page, site, unpacked }, use) => {
    const other = await serve(unpacked);
    await use(async (body) => {
      const head =
        '<!doctype html><html lang="en"><title>Host</title><link rel="icon" href="data:,"><body style="margin:0">';
      other.extra.set("host.html", head + body.replaceAll("SITE", site.url));
      await page.goto(`${other.url.replace("127.0.0.1", "localhost")}host.html`);
    });
    other.close();
  },
});

export const call = (page, name, ...args) =>
  page.evaluate(([name, args]) => window.quorumAge[name](...args), [name, args]);

export const fragment = (page) => page.evaluate(() => location.hash.slice(1));

/** Runs in an embed: the pixels by which its page and its controls overflow. */
export const overflow = () =>
  [document.documentElement, document.getElementById("side")].map(
    (box) => box.scrollHeight - box.clientHeight + box.scrollWidth - box.clientWidth,
  );

export async function drag(page, handle, dx) {
  const { x, y } = await handleAt(page, handle);
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x + dx, y, { steps: 6 });
  await page.mouse.up();
}

/** Drags the grip of w by some steps. It holds for n = 100, where the axis is 102.5 steps long. */
export async function dragW(page, steps) {
  const plot = await page.locator("#chart-curve .surface").boundingBox();
  await drag(page, "w", (plot.width * steps) / 102.5);
}

export async function swipe(page, from, dx, dy) {
  const input = await page.context().newCDPSession(page);
  const touch = (type, points) => input.send("Input.dispatchTouchEvent", { type, touchPoints: points });
  await touch("touchStart", [from]);
  for (let i = 1; i <= 8; i++) await touch("touchMove", [{ x: from.x + (dx * i) / 8, y: from.y + (dy * i) / 8 }]);
  await touch("touchEnd", []);
}

/** The share of a small square of the screen that has exactly this colour. */
export async function colourShare(page, { x, y }, hex) {
  const { data } = PNG.sync.read(await page.screenshot({ clip: { x: x - 8, y: y - 8, width: 16, height: 16 } }));
  let count = 0;
  for (let i = 0; i < data.length; i += 4) count += data.readUIntBE(i, 3) === hex ? 1 : 0;
  return count / (data.length / 4);
}

export function referenceRows(name) {
  const [names, ...rows] = readFileSync(`../testdata/reference/${name}`, "utf8")
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(/,(?=(?:[^"]*"[^"]*")*[^"]*$)/).map((cell) => cell.replaceAll('"', "")));
  return rows.map((cells) => Object.fromEntries(names.map((name, i) => [name, cells[i]])));
}

/** A link with two lessons of its own, in version 1 of the format. The first has ranges. */
export const storedLessons = () => referenceRows("stored_links.csv").find(({ link }) => link.startsWith("own=")).link;
