import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { expect, fragment, live, permissions, storedLessons, test } from "./fixtures.js";

const text = `A **pause** of $Y^2$, *of $a*b$ or $c_1*d_1$*, costs $5 or $6: see [the notes](https://example.org/a).

$$\\frac{q}{p}
+ \\mathbf{1} \\label{a}$$

- <b id="raw">raw</b> <script>document.title = "ran"</script>
- [one](javascript:void(0)) [two](#n=1) [three]() ![four](picture.png) $\\href{#n=2}{x}$ $\\ref{a}$`;

async function answer(page, guess) {
  await page.getByLabel("Your prediction").fill(guess);
  await page.getByRole("button", { name: "Try it" }).click();
}

test("a lesson is written from the state on screen, stays text, and gives an answer key", async ({
  page,
  open,
  site,
}) => {
  await open("n=4&w=2&write=const:2");
  expect(site.served.filter(({ path }) => /prose|authoring/.test(path))).toEqual([]);
  const edit = async () => {
    await page.getByRole("button", { name: "Share" }).click();
    await page.getByRole("button", { name: "Write a lesson from it" }).click();
  };
  await edit();
  await page.getByLabel("Title").fill("Slow <copies>");
  await page.getByLabel("Text", { exact: true }).fill(text);
  await expect(page.locator("#editor-status")).toContainText("the question is missing");

  await page.reload();
  await live(page);
  await edit();
  await expect(page.getByLabel("Text", { exact: true })).toHaveValue(text);
  await page.getByLabel("Question").fill("What if all {{n}} wait $4$?");
  await page.getByLabel("What Try it changes").fill("w={{n}}&write=const:4");
  await page.getByLabel("The student").selectOption("number");
  await expect(page.locator("#editor-solution")).toContainText("Answers from 5.7 to 6.3 are right.");
  await page.getByText("Other numbers for each student").click();
  await page.getByRole("button", { name: "Add a range" }).click();
  for (const [name, value] of Object.entries({ Key: "n", From: "3", To: "9", Step: "1" }))
    await page.getByLabel(name, { exact: true }).fill(value);
  await page.getByRole("button", { name: "Open it" }).click();

  const shown = page.locator("#lesson-text");
  await expect(page.locator("#lesson-title")).toHaveText("Slow <copies>");
  await expect(page.locator("#lesson-origin")).toBeVisible();
  await expect(shown.locator("strong")).toHaveText("pause");
  await expect(shown.locator("em .tex")).toHaveCount(2);
  await expect(shown.locator("mfrac")).toBeVisible();
  await expect(shown).toContainText("costs $5 or $6");
  await expect(shown).toContainText('<b id="raw">raw</b>');
  await expect(shown.locator("b, script, img")).toHaveCount(0);
  const links = await shown.locator("[href]").evaluateAll((all) => all.map((a) => a.getAttribute("href")));
  expect(links).toEqual(["https://example.org/a"]);

  await page.getByText("Lesson 1 of 1").click();
  await page.getByRole("button", { name: "Set homework" }).click();
  await page.getByLabel("Your students").fill("Student 1\n=1+1");
  const saved = page.waitForEvent("download");
  await page.getByRole("button", { name: "Save the CSV" }).click();
  const rows = readFileSync(await (await saved).path(), "utf8").split("\r\n");
  const [name, , link, numbers, right] = rows[2].split(",");
  expect([name, right]).toEqual(["'=1+1", "6"]);
  await page.goto(link);
  await expect(page.locator("#homework")).toBeHidden();
  await expect(page.locator("#lesson-numbers")).toHaveText(`Numbers for =1+1: ${numbers.replace("=", " = ")}.`);
});

test("the editor owns up to an earlier draft, and undoes every removal", async ({ page, open }) => {
  const press = (name) => page.getByRole("button", { name, exact: true }).click();
  const edit = async () => {
    await press("Share");
    await press("Write a lesson from it");
  };
  const note = page.getByText("This is an earlier draft");
  const start = page.getByLabel("The state, as a link’s keys");
  await open("n=4&w=2");
  await edit();
  await page.getByLabel("Title").fill("First");
  await expect(note).toBeHidden();
  await page.keyboard.press("Escape");
  await page.evaluate(() => location.assign("#n=9&w=2"));
  await expect.poll(() => fragment(page)).toContain("lambda");
  await edit();
  await expect(note).toBeVisible();
  await expect(start).toBeVisible();
  await press("Use the state on screen");
  await expect(start).toHaveValue(/^n=9&/);
  await expect(note).toBeHidden();

  await press("Add a lesson");
  await page.getByLabel("What Try it changes").fill("w=7");
  for (let i = 0; i < 3; i++) await press("Remove");
  for (let i = 0; i < 2; i++) await press("Undo removal");
  await expect(page.getByLabel("Lesson to edit").locator("option")).toHaveText(["1. First", "2. Untitled"]);
  await expect(page.getByLabel("What Try it changes")).toHaveValue("w=7");
  await expect(page.getByRole("button", { name: "Undo removal" })).toBeHidden();
});

test("a link's numbers outlast Try it, a reload and Back", async ({ page, open }) => {
  const verdict = page.locator("#lesson-verdict");
  await open("view=learn&lesson=age&n=1&w=1&write=const:4&wait=2");
  await answer(page, "8,5");
  await expect(verdict).toContainText("✓ Right. The mean age goes from 7.000 to 8.500.");
  await page.reload();
  await expect(verdict).toContainText("from 7.000 to 8.500.");
  await verdict.getByRole("link").click();
  await expect(verdict).toBeEmpty();
  await page.goBack();
  await expect(verdict).toContainText("from 7.000 to 8.500.");
  await page.goBack();
  await expect(verdict).toBeEmpty();
  expect(await fragment(page)).toContain("write=const:4");
});

test("the host hears each answer once, and the offline file draws the same numbers", async ({ page, host }) => {
  const link = `${storedLessons()}&student=Student%201`;
  const numbers = "Numbers for Student 1: n = 5, w = 2, λ = 1.8.";
  await host(`<script>heard = []; onmessage = ({ data }) => data.type === "quorum-age:answer" && heard.push(data)</script>
    <iframe src="SITE#${link}&embed=1" width="360" height="760" sandbox="${permissions}"></iframe>`);
  const frame = page.frameLocator("iframe");
  await expect(frame.locator("#lesson-origin")).toBeVisible();
  await expect(frame.locator("#lesson-numbers")).toHaveText(numbers);
  await answer(frame, "1");
  await frame.getByRole("link", { name: "Next: All" }).click();
  await frame.getByLabel("lower").check();
  await frame.getByRole("button", { name: "Try it" }).click();
  const from = { type: "quorum-age:answer", student: "Student 1" };
  await expect
    .poll(() => page.evaluate(() => window.heard))
    .toEqual([
      { ...from, lesson: "pause", given: 1, expected: expect.any(Number), right: false },
      { ...from, lesson: "all", given: "lower", expected: "lower", right: true },
    ]);

  await page.goto(`file://${resolve("../dist/quorum-age.html")}#${link}`);
  await expect(page.locator("#lesson-numbers")).toHaveText(numbers);
  await expect(page.locator("#lesson-text mi")).toHaveText("Y");
  await page.getByText("Lesson 1 of 2").click();
  await page.getByRole("button", { name: "Edit these lessons" }).click();
  await expect(page.getByLabel("Title")).toHaveValue("A pause");
});
