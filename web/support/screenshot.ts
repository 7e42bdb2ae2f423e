// Regenerates the README's picture, and the sizes for which the build draws the first picture.
import { chromium } from "@playwright/test";
import { canvasShown, launchOptions, settled } from "./browser.ts";
import { recordScreens } from "./screens.ts";
import { serve } from "./server.ts";

const site = await serve("dist");
const browser = await chromium.launch(launchOptions);
await recordScreens(browser, site.url);
const page = await browser.newPage({
  viewport: { width: 1280, height: 800 },
  deviceScaleFactor: 1.5,
  reducedMotion: "reduce",
});
await page.goto(site.url);
await canvasShown(page);
await settled(page);
await page.screenshot({ path: "docs/screenshot.png" });
await browser.close();
site.close();
