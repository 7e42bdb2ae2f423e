import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import type { Page } from "@playwright/test";
import { handleAt, settled } from "../support/browser.ts";
import { figure, median, newPage, opened, type Rig, report } from "./report.ts";

type Inner = Window & { quorumPainted(panels: number): void };

declare global {
  interface Window {
    framesPainted: number;
    /** For each pointer move, the frames and milliseconds until the canvas had painted its result. */
    lags: { frames: number; time: number }[];
  }
}

/** Counts the canvas's frames, and times each pointer move until a frame shows its result. */
function watchCanvas(): void {
  const inner = document.querySelector<HTMLIFrameElement>("#canvas")?.contentWindow as Inner;
  let move: { frames: number; time: number; answered: boolean } | undefined;
  let request = 0;
  const count = (): void => {
    if (!move) return;
    move.frames++;
    request = requestAnimationFrame(count);
  };
  Object.assign(window, { framesPainted: 0, lags: [] });
  addEventListener(
    "pointermove",
    ({ buttons }) => {
      if (!buttons) return;
      move = { frames: 0, time: performance.now(), answered: false };
      cancelAnimationFrame(request); // or the last move's request would count each frame again
      request = requestAnimationFrame(count);
    },
    true,
  );
  const answer = (): void => {
    if (move) move.answered = true;
  };
  const sentence = new MutationObserver(answer);
  sentence.observe(document.querySelector("#sentence") as Node, { childList: true });
  const painted = inner.quorumPainted;
  inner.quorumPainted = (panels) => {
    painted(panels);
    window.framesPainted++;
    if (sentence.takeRecords().length > 0) answer();
    if (!move?.answered) return;
    // The frame in which the move was handled is the first.
    window.lags.push({ frames: Math.max(1, move.frames), time: performance.now() - move.time });
    move = undefined;
  };
}

export async function dragging(rig: Rig): Promise<void> {
  const page = await opened(rig, "details=1&chart=density");
  await page.evaluate(watchCanvas);
  const { x, y } = await handleAt(page, "λ");
  await page.mouse.move(x, y);
  const free = await framesPerSecond(page, 3);
  await page.mouse.down();
  const held = await framesPerSecond(page, 3);
  report("frames a second with a handle held", figure(held), `${figure(free)} with none`, held / free, "×", {
    least: 0.8,
  });
  await page.evaluate(() => {
    for (let seed = 2; seed < 8; seed++) window.quorumAge.simulate(`seed=${seed}`, { writes: 9e6 }).catch(() => {});
  });
  await timeDrag(page, { x, y }, "drags of λ painted within 2 frames, while animating and simulating");
  if (await page.locator("#work").isHidden()) throw new Error("the simulation ended before the drag did");
  await page.close();

  const across = await opened(rig, "details=1&chart=across&across=lambda&pin=r=5");
  await across.evaluate(watchCanvas);
  const grip = await handleAt(across, "the setting");
  await across.mouse.move(grip.x, grip.y);
  await across.mouse.down();
  await timeDrag(across, grip, "drags on the chart across λ painted within 2 frames, with a pin");
  await across.close();
}

/** Moves a handle that is held to and fro, and reports how soon each move is painted. */
async function timeDrag(page: Page, { x, y }: { x: number; y: number }, what: string): Promise<void> {
  const moves = 220;
  for (let i = 0; i < moves; i++) {
    await page.mouse.move(x + 3 * (1 + Math.abs((i % 40) - 20)), y);
    await page.waitForFunction((count) => window.lags.length > count, i, { polling: 30 });
  }
  const lags = (await page.evaluate(() => window.lags)).slice(20);
  const slow = lags.map(({ time }) => time).toSorted((a, b) => a - b)[Math.floor(0.95 * lags.length)] as number;
  const share = (100 * lags.filter(({ frames }) => frames <= 2).length) / lags.length;
  report(what, `${figure(slow, " ms")} at p95`, `${lags.length} moves`, share, "%", { least: 95 });
}

async function framesPerSecond(page: Page, seconds: number): Promise<number> {
  const rates = await page.evaluate(async (seconds) => {
    const rates: number[] = [];
    for (let second = 0; second < seconds; second++) {
      const [frames, start] = [window.framesPainted, performance.now()];
      await new Promise((resolve) => setTimeout(resolve, 1000));
      rates.push((1000 * (window.framesPainted - frames)) / (performance.now() - start));
    }
    return rates;
  }, seconds);
  return median(rates);
}

export async function frameRate(rig: Rig): Promise<void> {
  const env = { ...process.env, GOOS: "js", GOARCH: "wasm" };
  execFileSync("go", ["build", "-o", ".cache/minimal.wasm", "./web/bench/minimal"], { env });
  const runtime = readdirSync("dist/assets").find((name) => name.startsWith("runtime."));
  rig.site.extra.set("minimal.wasm", readFileSync(".cache/minimal.wasm"));
  rig.site.extra.set(
    "minimal.html",
    `<!doctype html><body><script src="assets/${runtime}"></script><script>const go = new Go();
    fetch("minimal.wasm").then((file) => file.arrayBuffer()).then((bytes) => WebAssembly.instantiate(bytes, go.importObject)).then(({ instance }) => go.run(instance))</script>`,
  );
  const page = await opened(rig);
  await page.evaluate(watchCanvas);
  const viewport = await page
    .locator("#canvas")
    .evaluate((frame) => ({ width: frame.clientWidth, height: frame.clientHeight }));
  const ours = await framesPerSecond(page, 7);
  await page.close();
  const minimal = await newPage(rig, { viewport });
  await minimal.goto(`${rig.site.url}minimal.html`);
  await minimal.waitForFunction(() => window.framesPainted > 120);
  const base = await framesPerSecond(minimal, 7);
  await minimal.close();
  report(
    `frames a second at ${viewport.width}×${viewport.height}`,
    figure(ours),
    `${figure(base)} for minimal Ebiten`,
    ours / base,
    "×",
    { least: 0.8 },
  );
}

export async function idling(rig: Rig): Promise<void> {
  const measure = async (state: string, link: string, enter: (page: Page) => Promise<unknown>): Promise<void> => {
    const page = await opened(rig, link);
    await enter(page);
    await page.waitForTimeout(1500);
    const tools = await page.context().newCDPSession(page);
    await tools.send("Performance.enable");
    const read = async (): Promise<Map<string, number>> =>
      new Map((await tools.send("Performance.getMetrics")).metrics.map(({ name, value }) => [name, value]));
    const before = await read();
    await page.waitForTimeout(5000);
    const after = await read();
    const spent = (name: string): number => (after.get(name) ?? Number.NaN) - (before.get(name) ?? Number.NaN);
    report(
      `main thread when ${state}`,
      figure(1000 * spent("TaskDuration"), " ms"),
      figure(spent("Timestamp"), " s"),
      (100 * spent("TaskDuration")) / spent("Timestamp"),
      "%",
      { most: 1 },
    );
    await page.close();
  };
  await measure("paused", "", (page) => page.locator("#play").click());
  await measure("converged (Choose)", "view=choose", settled);
  await measure("out of view", "", (page) =>
    page.evaluate(() => document.body.style.setProperty("margin-top", "3000px")),
  );
}
