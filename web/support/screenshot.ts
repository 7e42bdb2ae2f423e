// Regenerates the README's picture.
import { chromium } from "@playwright/test";
import { canvasShown, launchOptions, settled } from "./browser.ts";
import { serve } from "./server.ts";

const site = await serve("dist");
const browser = await chromium.launch(launchOptions);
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
