// Regenerates the preview picture of shared links, the README's animation, the guides' pictures,
// and the sizes for which the build draws the first picture.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { chromium, type Page } from "@playwright/test";
import { canvasShown, handleAt, launchOptions, settled } from "./browser.ts";
import { takeGuidePictures } from "./guide-pictures.ts";
import { recordScreens } from "./screens.ts";
import { serve } from "./server.ts";

/** The values of w that the drag passes, each with the frames for which it rests there. */
const path = [
  [60, 12],
  [44, 2],
  [28, 2],
  [15, 2],
  [6, 2],
  [2, 14],
  [15, 2],
  [44, 2],
  [75, 2],
  [92, 2],
  [100, 14],
  [88, 2],
  [74, 2],
] as const;

const site = await serve("dist");
const browser = await chromium.launch(launchOptions);
await recordScreens(browser, site.url);
await takeGuidePictures(browser, site.url);

async function opened(width: number, height: number, deviceScaleFactor: number): Promise<Page> {
  const page = await browser.newPage({ viewport: { width, height }, deviceScaleFactor, reducedMotion: "reduce" });
  await page.goto(site.url);
  await canvasShown(page);
  await settled(page);
  return page;
}

const preview = await opened(1400, 735, 6 / 7); // 1200 × 630, as link previews expect
await preview.screenshot({ path: "docs/screenshot.png" });
await preview.close();

const page = await opened(1000, 700, 1);
const grip = await handleAt(page, "w");
const axis = await page.locator("#chart-curve .surface").boundingBox();
const folder = mkdtempSync(join(tmpdir(), "quorum-age-frames-"));
const frames: string[] = [];
await page.mouse.move(grip.x, grip.y);
await page.mouse.down();
for (const [w, rest] of path) {
  await page.mouse.move(grip.x + ((w - 60) * (axis?.width ?? 0)) / 102.5, grip.y);
  await settled(page);
  await page.waitForTimeout(400); // for the canvas to paint
  const frame = join(folder, `${frames.length}.png`);
  writeFileSync(frame, await page.screenshot());
  frames.push(...Array<string>(rest).fill(frame));
}
await browser.close();
site.close();
execFileSync("go", ["run", "./web/support/gif", "docs/drag.gif", ...frames]);
rmSync(folder, { recursive: true });
