import { readFileSync } from "node:fs";
import { PNG } from "pngjs";
import { handleAt, settled } from "../support/browser.ts";
import { call, expect, fragment, test } from "./fixtures.js";

test("Across plots against a picked setting, sets it by its handle, and exports for a paper", async ({
  page,
  open,
}) => {
  await open("n=20&w=8");
  expect(await call(page, "across", "n=1&write=const:2", "r", [1, 2])).toMatchObject({
    age: [3, null],
    method: ["exact", null],
  });
  await expect(call(page, "across", "", "n", 5)).rejects.toThrow("list of numbers");

  await page.getByRole("button", { name: "More charts" }).click();
  await page.getByRole("button", { name: "Across", exact: true }).click();
  await page.getByLabel("Against", { exact: true }).selectOption({ label: "fixed delay c" });
  await expect(page.getByRole("img", { name: /fixed delay c/ })).toBeVisible();
  await settled(page);
  const { x, y } = await handleAt(page, "the setting");
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x + 60, y, { steps: 3 });
  await page.mouse.up();
  await expect.poll(() => fragment(page)).toMatch(/&c=1\.\d+&chart=across&across=c$/);

  await page.getByRole("button", { name: "Export" }).click();
  await page.getByLabel("For a paper").check();
  const saved = async (name) => {
    const [download] = await Promise.all([page.waitForEvent("download"), page.getByRole("button", { name }).click()]);
    return readFileSync(await download.path());
  };
  expect(PNG.sync.read(await saved("Across as PNG")).width).toBe(3.5 * 600);
  expect(String(await saved("Across as TeX"))).toMatch(/^% .*across=c$[\s\S]*\\begin\{axis\}/m);
});
