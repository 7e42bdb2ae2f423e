import type { Page } from "@playwright/test";
import { settled } from "../support/browser.ts";
import { figure, newPage, type Rig, report } from "./report.ts";

/** A page that animates nothing, so that the reader has the processor. */
async function stillPage(rig: Rig): Promise<Page> {
  const page = await newPage(rig, { reducedMotion: "reduce" });
  await page.goto(rig.site.url);
  await page.evaluate(() => window.quorumAge.get());
  await settled(page);
  return page;
}

async function readingTime(rig: Rig): Promise<void> {
  const page = await stillPage(rig);
  const read = (rows: number): Promise<number> =>
    page.evaluate(async (rows) => {
      const text = `ms\n${Array.from({ length: rows }, (_, i) => (1 - Math.log((((i * 7919) % rows) + 1) / rows)).toFixed(4)).join("\n")}`;
      const start = performance.now();
      await window.quorumAge.readLatency(text);
      return performance.now() - start;
    }, rows);
  await read(1e6);
  const [one, four] = [await read(1e6), await read(4e6)];
  report("reading 4 million samples", figure(four, " ms"), `${figure(one, " ms")} for 1 million`, four / one, "×", {
    most: 5,
  });
  await page.close();
}

/** Files that cost the most memory, as a start and a piece to repeat. # is a number that seldom repeats. */
const costlyFiles = {
  "one-digit lines": ["ms\n", "7\n"],
  "distinct numbers with CRLF": ["us\r\n", "#\r\n"],
  "one line of numbers": ["Latencies in ms:\n", "7 "],
  "500 columns": [`${"a_ms,".repeat(499)}a_ms\n`, `${"#,".repeat(499)}#\n`],
  "a log in a code page": ["", `took=#us ${"é".repeat(60)}\n`],
  "JSON lines": ["", '{"op":"put","duration_us":#}\n'],
};

async function readingMemory(rig: Rig): Promise<void> {
  const limit = 50 * 2 ** 20;
  for (const [name, [start = "", piece = ""]] of Object.entries(costlyFiles)) {
    const page = await stillPage(rig);
    const others = new Set(page.workers());
    await page.evaluate(
      ([start, piece, limit]) => {
        const bytes = new Uint8Array(limit);
        let size = 0;
        let seed = 1;
        const next = (): string => {
          seed = (seed * 48271) % 2147483647;
          return String(seed % 1e7);
        };
        for (let text = start; size + text.length <= limit; text = piece.replaceAll("#", next)) {
          for (let i = 0; i < text.length; i++) bytes[size++] = text.charCodeAt(i);
        }
        const dataTransfer = new DataTransfer();
        dataTransfer.items.add(new File([bytes.subarray(0, size)], "latencies.txt"));
        document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
      },
      [start, piece, limit] as const,
    );
    await page.locator("#import-chart svg").waitFor({ timeout: 180_000 });
    const reader = page.workers().findLast((worker) => !others.has(worker));
    const megabytes = ((await reader?.evaluate<number>("self.quorumMemory.buffer.byteLength")) ?? Number.NaN) / 1e6;
    report(`the reader's memory for 50 MB of ${name}`, figure(megabytes, " MB"), "", megabytes, " MB", { most: 300 });
    await page.close();
  }
}

export async function importing(rig: Rig): Promise<void> {
  await readingTime(rig);
  await readingMemory(rig);
}
