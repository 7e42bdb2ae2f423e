import { monkey } from "../support/monkey.ts";
import { workerMegabytes } from "./engine.ts";
import { figure, opened, type Rig } from "./report.ts";

/** Prints the memory during a long run of random actions. */
export async function soak(rig: Rig): Promise<void> {
  const page = await opened(rig, "n=7");
  await page.locator("#play").click();
  const tools = await page.context().newCDPSession(page);
  const act = monkey(page, 6);
  console.log("\n| random actions | workers | canvas | page's heap | DOM nodes |\n|---|---|---|---|---|");
  for (let done = 1; done <= 1500; done++) {
    await act();
    if (done % 250 > 0) continue;
    await tools.send("HeapProfiler.collectGarbage");
    const { usedSize } = await tools.send("Runtime.getHeapUsage");
    const { nodes } = await tools.send("Memory.getDOMCounters");
    const canvas = await page.evaluate<number>("frames[0].quorumMemory.buffer.byteLength");
    const sizes = [await workerMegabytes(page), canvas / 1e6, usedSize / 1e6].map((size) => figure(size, " MB"));
    console.log(`| ${[done, ...sizes, nodes].join(" | ")} |`);
  }
  await page.close();
}
