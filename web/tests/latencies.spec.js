import { call, expect, fragment, nodetool, test, usual } from "./fixtures.js";

async function paste(page, text) {
  await page.locator("#settings").evaluate((settings) => settings.toggleAttribute("open", true));
  await page.getByRole("button", { name: "Use my latencies" }).click();
  await page.locator("#import-text").fill(text);
}

const useThem = (page) => page.getByRole("button", { name: "Use these latencies" }).click();

test("pasted nodetool output gives a p99 in real units, and its link does too", async ({
  page,
  open,
  browser,
  site,
}) => {
  await open();
  await paste(page, nodetool);
  await expect(page.locator("#import-summary")).toContainText("Median 0.06121 ms");
  await expect(page.locator("#import-statement")).toContainText("the two extremes give");
  await expect(page.locator("#import-chart svg")).toBeVisible();
  expect(await fragment(page)).toBe(usual);
  await useThem(page);
  await expect(page.locator("#sentence")).toHaveText(/[\d.]+\sms old on average; 1 in 100 is older than [\d.]+\sms/);

  const other = await browser.newPage();
  await other.goto(page.url());
  await expect(other.locator("#sentence")).toHaveText(await page.locator("#sentence").textContent());
  await other.close();
  expect(site.served.filter(({ path }) => !/^(assets\/[\w.]+)?$/.test(path))).toEqual([]);
});

test("nodetool’s figures lead to a recommendation", async ({ page, open }) => {
  await open("view=choose");
  await expect(page.locator("#control-n")).toHaveValue("3");
  await paste(page, nodetool);
  await page.getByLabel("Network round trip").fill("0.5");
  await expect(page.locator("#import-warnings")).toHaveText(/^These times are a lower bound[^.]*\.[^.]*\.$/);
  await expect(page.locator("#import-warnings")).toBeInViewport({ ratio: 1 });
  await expect(page.locator("#import-lines mark")).toHaveCount(14);
  await useThem(page);
  await expect.poll(() => fragment(page)).toMatch(/write=quantiles.*response=quantiles.*lan=0.5/);
  await expect(page.locator("#sentence")).toHaveText("Write at ONE and read at ONE.");

  await page.getByLabel("Reads must see the last committed write").check();
  await expect(page.locator("#sentence")).toHaveText("Write at QUORUM and read at QUORUM.");
  await page.getByText("Goal and limits").click();
  await page.getByLabel("p99 write at most").fill("0.6");
  await page.keyboard.press("Enter");
  await expect(page.locator("#sentence")).toContainText(/p99 write/);
  await expect.poll(() => fragment(page)).toContain("maxwrite=0.6&strict=1");

  await page.locator("#chart-heatmap .surface").click({ position: { x: 20, y: 20 } });
  await expect.poll(() => fragment(page)).toContain("n=3&w=1&r=3&");
});

test("it asks for a missing unit, counts skipped rows, and keeps what it cannot read", async ({ page, open }) => {
  await open();
  await paste(page, "hello <b>there</b>");
  await expect(page.locator("#import-error")).not.toBeEmpty();
  await expect(page.locator("#import-text")).toHaveValue("hello <b>there</b>");
  expect(await call(page, "get")).toBe(usual);

  await page.locator("#import-text").fill("3\n4\n5\n6\n<img src=x>\n7\n8\n9\n");
  await page.locator("#import-unit input[value=s]").check();
  await expect(page.locator("#import-summary")).toContainText("7 measured. Median 6000 ms");
  await page.getByText("1 row skipped").click();
  await expect(page.locator("#import-notes code")).toHaveText("<img src=x>");
  await page.getByLabel("At a coordinator").check();
  await expect(page.locator("#import-problem")).toContainText("level in force");
  await useThem(page);
  await expect(page.getByLabel("Writes waited for")).toBeFocused();
  await page.getByLabel("Writes waited for").selectOption("ONE: 1 of 3");
  await expect(page.locator("#import-warnings")).toContainText("cannot tell the p99 latency at QUORUM or ALL");

  const unnamed = "512 0.31 7\n498 0.12 3\n1204 0.25 9\n";
  await page.locator("#import-text").fill(unnamed);
  await page.getByRole("cell", { name: "0.12" }).click();
  await expect(page.getByRole("radio", { name: "Column 2" })).toBeChecked();
  await page.locator("#import-unit input[value=s]").check();
  await expect(page.locator("#import-summary")).toContainText("3 measured. Median 250 ms");
  await page.locator("#import-text").fill(unnamed.replace("0.25", "0.26"));
  await expect(page.locator("#import-summary"), "an edit keeps the answers").toContainText("Median 260 ms");
  await expect(call(page, "readLatency", unnamed, { unit: "s" })).rejects.toThrow("Set the option column");
  expect((await call(page, "readLatency", unnamed, { unit: "s", column: "Column 2" })).series[0].name).toBe("Column 2");
});

test("a dropped file of a million samples is read, and one past the limit is refused", async ({ page, open }) => {
  await open();
  const drop = (kind) =>
    page.evaluate((kind) => {
      const content =
        kind === "huge"
          ? new Uint8Array(60e6)
          : `ms\n${Array.from({ length: 1e6 }, (_, i) => 1 + (i % 997) / 100).join("\n")}`;
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([content], "latencies.csv"));
      document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
    }, kind);
  await drop("million");
  await expect(page.locator("#import-summary")).toContainText("1,000,000 measured");
  await drop("huge");
  await expect(page.locator("#import-error")).toContainText("50 MB");
});
