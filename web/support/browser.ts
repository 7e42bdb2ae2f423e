import type { LaunchOptions, Page } from "@playwright/test";

if (!process.env.CHROMIUM) throw new Error("Set CHROMIUM to the browser's path, or run this through ./build.sh.");

const disabledFeatures = [
  // Chromium loads these for every window, even headless, which takes two seconds of processor time.
  ["WebUIOmniboxPopup", "WebUIOmniboxAimPopup"],
  // This list replaces Playwright's, so it repeats the features that call home or delay input and teardown.
  ["AimEnabled", "LensOverlay", "MediaRouter", "NetworkTimeServiceQuerying", "OptimizationHints", "PreconnectToSearch"],
  ["DestroyProfileOnBrowserClose", "HttpsUpgrades", "PaintHolding", "Translate"],
].flat();

/** Software WebGL, so that the canvas runs on a machine with no graphics card. */
export const launchOptions: LaunchOptions = {
  executablePath: process.env.CHROMIUM,
  args: ["--enable-unsafe-swiftshader", `--disable-features=${disabledFeatures.join(",")}`],
};

/**
 * For work that is not timed, on a third less of the processor. Most pages close before optimised WebAssembly
 * would pay, and compositing in plain software is cheaper than on an emulated graphics card.
 */
export const thriftyOptions: LaunchOptions = {
  ...launchOptions,
  args: [...(launchOptions.args ?? []), "--js-flags=--wasm-tiering-budget=200000000", "--disable-gpu-compositing"],
};

/** A script for a page, which then keeps to SVG. */
export function withoutWebGL(): void {
  const getContext = HTMLCanvasElement.prototype.getContext;
  HTMLCanvasElement.prototype.getContext = function (this: HTMLCanvasElement, kind: string, options?: unknown) {
    return kind.startsWith("webgl") ? null : getContext.call(this, kind, options);
  } as typeof getContext;
}

/** Waits until the charts on the page are the running engine's, and not the build's first picture. */
export async function live(page: Page): Promise<void> {
  await page.locator("body[data-state=ready]:not(.early) #stage .plot[aria-label]").first().waitFor();
}

/** Waits until the engine has answered every event so far, and has no work left. */
export async function settled(page: Page): Promise<void> {
  await live(page);
  await page.evaluate(() => window.quorumAge.get());
  await page.locator("#work").waitFor({ state: "hidden", timeout: 90_000 });
}

export async function canvasShown(page: Page): Promise<void> {
  await page.locator("#canvas.shown").waitFor({ state: "attached", timeout: 90_000 });
}

/** The middle of a drag handle, in the page. */
export async function handleAt(page: Page, name: string): Promise<{ x: number; y: number }> {
  const box = await page.locator(`.handle[data-handle="${name}"]`).boundingBox();
  if (!box) throw new Error(`the handle ${name} is not on the page`);
  return { x: box.x + box.width / 2, y: box.y + box.height / 2 };
}
