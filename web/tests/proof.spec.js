import { call, expect, test } from "./fixtures.js";

test.use({ viewport: { width: 360, height: 740 }, hasTouch: true, reducedMotion: "reduce" });

test("the proof's lessons work by touch and by keyboard on a phone", async ({ page, open }) => {
  await open("lesson=overlap");
  const sets = page.locator("#chart-overlap .plot");
  const replica = (number) => sets.getByRole("button", { name: `Replica ${number}` });

  await test.step("sets are picked", async () => {
    await replica(1).tap();
    await replica(2).tap();
    await expect(replica(2)).toHaveAccessibleName("Replica 2, in the write set");
    await replica(3).press("Enter");
    await replica(4).press("Space");
    await expect(sets).toHaveAttribute("aria-label", /Your write is missed/);
    await expect(replica(4)).toBeFocused();
  });

  await test.step("the animation steps back", async () => {
    await call(page, "set", "lesson=race");
    const race = page.locator("#chart-race .plot");
    await expect(race).toHaveAttribute("aria-label", /Write \d+ commits/);
    const [, write] = (await race.getAttribute("aria-label")).match(/Write (\d+) commits/);
    await page.getByRole("button", { name: "Step back one write" }).tap();
    await expect(race).toHaveAttribute("aria-label", new RegExp(`Write ${write - 1} commits`));
  });

  await test.step("a term and its shape light each other, and share a colour", async () => {
    await call(page, "set", "lesson=formula");
    const term = (name) => page.locator(`#formula [data-term=${name}]`).first();
    const label = page.locator("#chart-proof text", { hasText: "E[D]" });
    const colour = await term("delivery").evaluate((node) => getComputedStyle(node).color);
    await expect(label).toHaveCSS("fill", colour);
    await term("miss").focus();
    await expect(label).not.toHaveCSS("fill", colour);
    await term("delivery").tap();
    await expect(label).toHaveCSS("fill", colour);

    // A tap lights a term for a few seconds only, which a busy machine can miss.
    await expect(async () => {
      const { x, y } = await page.locator("#chart-proof text", { hasText: "E[Y²]" }).boundingBox();
      await page.touchscreen.tap(x + 10, y + 6);
      await expect(term("interval")).toHaveClass("lit", { timeout: 4000 });
    }).toPass({ timeout: 30_000 });
  });
});
