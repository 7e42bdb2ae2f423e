import { call, expect, fragment, permissions, settled, test } from "./fixtures.js";

test("a refused value takes back what was typed before it, and the focus outlives its button", async ({
  page,
  open,
}) => {
  await open("n=100&w=60&r=20");
  await page.locator("#control-n").fill("1");
  await expect(page.locator("#control-r")).toHaveValue("1");
  await page.keyboard.press("Backspace");
  await page.keyboard.type("0\n");
  await expect(page.locator("#control-n-error")).toContainText("The results still use 100.");
  await expect.poll(() => fragment(page)).toContain("n=100&w=60&r=20&");
  await expect(page.locator("#control-n")).toHaveValue("0");

  await page.getByRole("button", { name: "Use it" }).press("Enter");
  await expect(page.locator("#suggestion")).toBeHidden();
  await expect(page.locator(".lead")).toBeFocused();
  await page.keyboard.press("Tab");
  await expect(page.locator("#show-details")).toBeFocused();
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 390, height: 844 } });

  test("a notice is in view, a verdict comes back with its state, and the last lesson leads on", async ({
    page,
    open,
  }) => {
    const verdict = page.locator("#lesson-verdict");
    await open("view=choose&survve=2");
    await expect(page.locator("#notices")).toContainText("survve");
    await expect(page.locator("#notices")).toBeInViewport({ ratio: 1 });

    await open("lesson=heavy-tails");
    await page.getByLabel("higher").check();
    await page.getByRole("button", { name: "Try it" }).click();
    await expect(verdict).toContainText("✓ Right.");
    await verdict.getByRole("link").click();
    await expect(page.locator("#lesson-title")).toContainText("Why your database");
    const answerHeight = () => page.locator("#answer").evaluate((answer) => answer.offsetHeight);
    expect(await answerHeight()).toBeLessThan(100);
    await page.goBack();
    await expect(verdict).toContainText("✓ Right.");
    await page.reload();
    await expect(verdict.getByRole("link")).toContainText("Next");
    await expect(page.getByLabel("higher")).toBeChecked();
    await page.goBack();
    await expect(verdict).toBeEmpty();

    await call(page, "set", "lesson=read-repair");
    await page.getByLabel("lower").check();
    await page.getByRole("button", { name: "Try it" }).click();
    await settled(page);
    await verdict.getByRole("link").click();
    await expect(page.locator("body")).toHaveAttribute("data-view", "choose");
  });
});

test("an embed starts afresh in its own layout, and its lesson leaves the host where it is", async ({ page, host }) => {
  const link = "view=learn&lesson=strict&w=99&n=5&panels=curve&controls=r&embed=1";
  await host(
    `<iframe src="SITE#${link}" width="360" height="1100" sandbox="${permissions}"></iframe><div style="height:2000px"></div>`,
  );
  const frame = page.frameLocator("iframe");
  await frame.getByRole("button", { name: "Start from the defaults" }).click();
  await frame.getByLabel("higher").check();
  await frame.getByRole("button", { name: "Try it" }).click();
  const next = frame.locator("#lesson-verdict a");
  await expect(next).toBeVisible();
  expect(await call(page.frames()[1], "get")).toMatch(/^n=10&w=7&.*panels=curve&controls=r&/);
  await page.evaluate(() => scrollTo(0, 620));
  await next.dispatchEvent("click");
  await expect(frame.locator("#lesson-title")).toBeFocused();
  expect(await page.evaluate(() => scrollY)).toBe(620);
});
