import { spawn } from "node:child_process";
import { createHash } from "node:crypto";
import { once } from "node:events";
import { copyFileSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { gunzipSync } from "node:zlib";
import { joinStreams } from "../src/engine/streams.ts";
import { call, canvasShown, dragW, expect, fragment, test } from "./fixtures.js";

const assetsOf = (folder) => readdirSync(join(folder, "assets")).map((name) => join(folder, "assets", name));

test("the downloads keep within their budgets, even uncompressed by the server", async ({
  page,
  open,
  site,
  unpacked,
}) => {
  await open();
  await call(page, "evaluate", "n=5");
  const sizes = new Map(site.served.map(({ path, bytes }) => [path, bytes]));
  const first = [...sizes.values()].reduce((a, b) => a + b);
  expect(first, "wasm/internal/module says how to leave code out").toBeLessThanOrEqual(1.3e6);
  const whole = [join(unpacked, "index.html"), ...assetsOf(unpacked)].reduce(
    (sum, path) => sum + statSync(path).size,
    0,
  );
  expect(whole).toBeLessThanOrEqual(5.5e6);
});

test("every part is named after its content, so releases cannot mix", ({ unpacked }) => {
  expect(assetsOf(unpacked).filter((path) => !path.includes("/first."))).toHaveLength(11);
  for (const path of assetsOf(unpacked)) {
    expect(path).toContain(createHash("sha256").update(readFileSync(path)).digest("hex").slice(0, 10));
  }
});

test("each packed module unpacks to the bytes that the build packed", async ({ unpacked }) => {
  const modules = assetsOf(unpacked).filter((path) => path.endsWith(".wasmpack.gz"));
  expect(modules).toHaveLength(3);
  for (const path of modules) {
    const packed = gunzipSync(readFileSync(path));
    const digest = createHash("sha256").update(await joinStreams(packed));
    expect(digest.digest("hex")).toBe(packed.toString("hex", 4, 36));
    await expect(joinStreams(packed.subarray(0, -1))).rejects.toThrow("cut short");
  }
  await expect(joinStreams(Buffer.from("<!doctype html>"))).rejects.toThrow("not a module");
});

test("it runs where the host has inflated the modules", async ({ page, open, site, unpacked }) => {
  const engine = assetsOf(unpacked).find((path) => path.includes("engine."));
  site.extra.set(engine.slice(unpacked.length + 1), gunzipSync(readFileSync(engine)));
  await open();
  await expect(page.locator("#sentence")).toContainText("5.086");
});

test.describe("with the canvas", () => {
  test.use({ webgl: true });

  test("the single file runs from file:// with no network", async ({ page, context }, info) => {
    const file = join(mkdtempSync(join(tmpdir(), `quorum-age-${info.workerIndex}-`)), "lecture.html");
    copyFileSync("../dist/quorum-age.html", file);
    await context.setOffline(true);
    await page.goto(pathToFileURL(file).href);
    await canvasShown(page);
    await dragW(page, -20);
    await expect.poll(() => fragment(page)).toContain("w=40");
    expect((await call(page, "simulate", "", { writes: 1000 })).age).toBeCloseTo(5, 0);
    await page.getByRole("button", { name: "Share" }).click();
    await expect(page.locator("#share-local")).toBeVisible();
    await expect(page.locator("#share-qr svg")).toBeVisible();
    rmSync(join(file, ".."), { recursive: true });
  });
});

test.describe("when things fail", () => {
  test.use({ webgl: true, expectedErrors: /Failed to load resource|Content Security Policy|CORS|scheme "file"/ });

  test("numbers and SVG come before the canvas, and each module can be retried", async ({ page, site }) => {
    await page.route("**/engine.*", (route) => route.fulfill({ status: 503 }), { times: 1 });
    const canvasRequest = new Promise((resolve) => page.route("**/canvas.*", resolve, { times: 1 }));
    await page.goto(`${site.url}#n=5&w=2`);
    await expect(page.locator("#failure")).toContainText("The engine failed to load (the server answered 503)");
    await expect(call(page, "get")).rejects.toThrow(/failed to load/);
    await page.locator("#failure-retry").click();

    const held = await canvasRequest;
    await expect(page.locator("#sentence")).toContainText("5.558");
    await expect(page.locator(".vector svg")).toHaveCount(3);
    await expect(page.locator("#canvas-progress")).toBeVisible();
    await held.abort();
    await expect(page.locator("#canvas-status")).toContainText("The canvas failed to load");
    await page.locator("#canvas-retry").click();
    await canvasShown(page);
  });

  test("the checkout's index.html says when it is unbuilt, and leads to the site once built", async ({ page }) => {
    const folder = mkdtempSync(join(tmpdir(), "quorum-age-unbuilt-"));
    copyFileSync("../index.html", join(folder, "index.html"));
    await page.goto(pathToFileURL(join(folder, "index.html")).href);
    await expect(page.getByRole("alert")).toContainText("not built yet");
    await expect(page.getByRole("button", { name: "Retry" })).toBeVisible();
    rmSync(folder, { recursive: true });
    await page.goto(`${pathToFileURL("../index.html").href}#n=7`);
    await page.waitForURL(/dist\/index\.html#n=7/);
    await expect(page.locator("#failure")).toContainText("needs a web server");
    await expect(page.locator("#failure"), "the zip holds neither").not.toContainText(/build\.sh|quorum-age\.html/);
  });

  test("it runs where the host's own policy allows no inline script", async ({ page, open, site }) => {
    await page.route(site.url, async (route) => {
      const headers = {
        "content-type": "text/html",
        "content-security-policy": "script-src 'self' 'wasm-unsafe-eval'",
      };
      await route.fulfill({ response: await route.fetch(), headers });
    });
    await open("n=5&w=2&panels=density");
    await expect(page.locator("#sentence")).toContainText("5.558");
  });

  test("the page's policy allows no other origin", async ({ page, open, site }) => {
    await open("panels=density");
    const other = `${site.url.replace("127.0.0.1", "localhost")}outside`;
    await expect(page.evaluate((address) => fetch(address, { mode: "no-cors" }), other)).rejects.toThrow();
    expect(site.served.filter(({ path }) => path === "outside")).toEqual([]);
  });
});

test("it runs in Firefox", async ({ site }) => {
  site.extra.set(
    "smoke.html",
    `<!doctype html><iframe src="index.html#n=100&w=60" width="1200" height="800"></iframe><script>
    onmessage = async ({ data, source }) => {
      if (data.type !== "quorum-age:ready") return;
      const { age } = await source.quorumAge.simulate("", { writes: 200000 });
      const drawn = source.document.querySelector("#canvas.shown, .vector svg") !== null;
      fetch("report?" + new URLSearchParams({ age, drawn, sentence: source.document.getElementById("sentence").textContent }));
    }</script>`,
  );
  const profile = mkdtempSync(join(tmpdir(), "quorum-age-firefox-"));
  // The test server stands in as the proxy, which keeps the browser’s background traffic on this machine.
  const nowhere = new URL(site.url).origin;
  const env = { ...process.env, HOME: profile, http_proxy: nowhere, https_proxy: nowhere, no_proxy: "127.0.0.1" };
  const firefox = spawn(
    process.env.FIREFOX,
    ["--headless", "--no-remote", "--profile", profile, `${site.url}smoke.html`],
    { env, stdio: "ignore" },
  );
  try {
    const report = () => site.served.find(({ path }) => path.startsWith("report?"))?.path.slice("report?".length);
    await expect.poll(report, { timeout: 100_000 }).toBeDefined();
    const { age, drawn, sentence } = Object.fromEntries(new URLSearchParams(report()));
    expect([Number(age), drawn, sentence]).toEqual([
      expect.closeTo(5.086, 1),
      "true",
      expect.stringContaining("5.086"),
    ]);
  } finally {
    firefox.kill();
    await once(firefox, "exit");
    rmSync(profile, { recursive: true, force: true, maxRetries: 5 });
  }
});
