// Measures the built site in Chromium. Arguments name the groups to run; the default is all.
import { cpus } from "node:os";
import { chromium } from "@playwright/test";
import { launchOptions } from "../support/browser.ts";
import { serve } from "../support/server.ts";
import { choose } from "./choose.ts";
import { embeds } from "./embeds.ts";
import { exact, memory, workers } from "./engine.ts";
import { importing } from "./importing.ts";
import { loading } from "./loading.ts";
import { dragging, frameRate, idling } from "./page.ts";
import { release } from "./release.ts";
import { simulations, visibility } from "./simulations.ts";
import { soak } from "./soak.ts";

const groups = {
  visibility,
  simulations,
  choose,
  workers,
  exact,
  memory,
  release,
  embeds,
  importing,
  dragging,
  frameRate,
  idling,
  loading,
  soak,
};
const chosen = process.argv.slice(2);
const unknown = chosen.find((name) => !(name in groups));
if (unknown) throw new Error(`there is no group "${unknown}": use ${Object.keys(groups).join(", ")}`);

const rig = { browser: await chromium.launch(launchOptions), site: await serve("dist") };
console.log(
  `Chromium ${rig.browser.version()} with software WebGL, on ${cpus().length} cores of ${cpus()[0]?.model}\n`,
);
console.log("| what | measured | baseline | result | target | |\n|---|---|---|---|---|---|");
try {
  for (const [name, measure] of Object.entries(groups)) {
    if (chosen.length === 0 || chosen.includes(name)) await measure(rig);
  }
} finally {
  await rig.browser.close();
  rig.site.close();
}
