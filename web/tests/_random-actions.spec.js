// The longest test. The underscore makes it start first.
import { monkey } from "../support/monkey.ts";
import { call, expect, fragment, settled, test } from "./fixtures.js";

test.use({ webgl: true });

test("300 random actions leave no error, no NaN, and a page that agrees with its link", async ({ page, open }) => {
  test.setTimeout(400_000);
  await open("n=7");
  const act = monkey(page, 20);
  for (let i = 0; i < 300; i++) {
    const name = await act();
    const text = await page.evaluate(
      () => document.body.textContent + [...document.querySelectorAll(".plot")].map((plot) => plot.ariaLabel),
    );
    expect(text, `after action ${i}, ${name}`).not.toMatch(/NaN|Infinity|\+Inf|undefined|%!/);
  }
  await page.evaluate(() => document.activeElement.blur());
  await settled(page);
  const shown = await page.locator("#sentence").textContent();
  expect(await fragment(page)).toBe(await call(page, "get"));
  await page.reload();
  await settled(page);
  await expect(page.locator("#sentence")).toHaveText(shown);
});
