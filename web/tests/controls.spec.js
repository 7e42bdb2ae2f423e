import { call, dragW, expect, fragment, settled, test, usual } from "./fixtures.js";

async function type(page, id, text) {
  await page.locator(`#control-${id}`).fill(text);
  await page.keyboard.press("Enter");
}

test("without WebGL, the SVG charts drag and the simulation converges", async ({ page, open, site }) => {
  await open();
  await page.getByRole("button", { name: "Details" }).click();
  await page.getByRole("button", { name: "More charts" }).click();
  await expect(page.locator(".vector svg")).toHaveCount(4);
  await settled(page);
  const [, age, error] = (await page.locator("#method").textContent()).match(
    /Exact\. Simulated: ([\d.]+)\s±\s([\d.]+\d)/,
  );
  expect(Math.abs(age - 5.08596)).toBeLessThan(4 * error);
  await dragW(page, -20);
  await expect(page.locator("#chart-curve svg").last()).toContainText("w = 40");
  expect(site.served.filter(({ path }) => path.includes("canvas"))).toEqual([]);
});

test("typed values: a decimal comma, a refusal that keeps the text, and quorums that follow n", async ({
  page,
  open,
}) => {
  await open();
  await page.getByText("More settings").click();
  await type(page, "write-1", "0,5");
  await expect.poll(() => fragment(page)).toBe("n=100&w=60&r=1&lambda=0.5&c=0.5");
  await type(page, "w", "700");
  await expect(page.locator("#control-w-error")).toHaveText(
    "w is 700, but there are only 100 nodes: choose w from 1 to 100. The results still use 60.",
  );
  await expect(page.locator("#control-w")).toHaveValue("700");
  await type(page, "n", "20");
  await expect(page.locator("#control-w")).toHaveValue("20");
  await expect(page.locator("#notices")).toHaveText("w followed n down, from 60 to 20.");
  await expect(page.locator("#control-w-error")).toBeEmpty();
});

test("an answer that was already on its way does not undo what is entered", async ({ page, open }) => {
  await open("details=1");
  await settled(page);
  // Sets a link, enters a value before the engine can answer, and lists what the control then holds.
  const overtake = (link, id, value, events) =>
    page.evaluate(
      async ([link, id, value, events]) => {
        const control = document.getElementById(id);
        const answered = window.quorumAge.set(link);
        await Promise.resolve();
        control.value = value;
        for (const type of events) control.dispatchEvent(new Event(type));
        await answered;
        const between = control.value;
        await window.quorumAge.get();
        return [between, control.value];
      },
      [link, id, value, events],
    );
  expect(await overtake("seed=2&details=1", "control-w", "700", ["input", "change"])).toEqual(["700", "700"]);
  expect(await overtake("seed=3&details=1", "control-measure", "peak", ["change"])).toEqual(["peak", "peak"]);
  expect(await overtake("seed=4", "control-r-slider", "9", ["input", "blur"])).toEqual(["9", "9"]);
  expect(await overtake("w=30", "control-w", "4", ["input"])).toEqual(["4", "4"]);
});

test("typing slowly does not lose w on the way", async ({ page, open }) => {
  await open();
  await page.locator("#control-n").fill("2");
  await expect(page.locator("#control-w")).toHaveValue("2");
  await page.keyboard.type("00\n");
  await expect.poll(() => fragment(page)).toContain("n=200&w=60&");
});

test("the keyboard does what a drag does, and the result is announced", async ({ page, open }) => {
  await open();
  await page.getByText("More settings").press("Enter");
  for (const id of ["n", "w", "r", "write-0", "write-1"]) {
    await page.locator(`#control-${id}-slider`).press("ArrowRight");
    await call(page, "get");
  }
  await expect.poll(() => fragment(page)).toBe("n=110&w=61&r=2&lambda=0.55&c=1.1");
  await expect(page.locator("#announcer")).toHaveText(await page.locator("#sentence").textContent());
  await page.getByRole("button", { name: "More charts" }).press("Enter");
  await page.getByRole("button", { name: "Tail", exact: true }).press("Enter");
  await type(page, "older", "7");
  await expect(page.locator("#chart-distribution .plot")).toHaveAttribute(
    "aria-label",
    /older than 7\.00 is [\d.]+% \(exact\)/,
  );
  await expect(page.locator("#chart-sawtooth .plot")).toHaveAttribute(
    "aria-label",
    /last tooth starts at a delivery delay/,
  );
});

test("a bad link stays in the address bar, shows no numbers, and can be mended", async ({ page, site }) => {
  await page.goto(`${site.url}#n=5&w=7`);
  await expect(page.getByRole("alert").first()).toContainText("choose w from 1 to 5");
  await expect(page.locator("#sentence")).toBeHidden();
  expect(await fragment(page)).toBe("n=5&w=7");
  await page.locator("#bad-link-field").fill("n=5&w=2");
  await page.getByRole("button", { name: "Open", exact: true }).click();
  await expect(page.locator("#sentence")).toContainText("5.558");
  await page.goBack();
  await expect(page.locator("#bad-link-text")).toContainText("w is 7");
});

test("a mangled link opens, and its unknown key is reported", async ({ page, site }) => {
  await page.goto(`${site.url}?N=5&amp;w=%202&colour=red`);
  await expect(page.locator("#notices")).toContainText("colour");
  expect(page.url()).toBe(`${site.url}#n=5&w=2&r=1&lambda=0.5&c=1`);
});

test("pins and presets live in the link", async ({ page, open }) => {
  await open("details=1");
  await page.getByRole("button", { name: "Pin" }).click();
  await type(page, "r", "5");
  await expect.poll(() => fragment(page)).toContain("&r=5&");
  await page.reload();
  await expect(page.locator("#chart-curve .vector")).toContainText("r = 1: best w = 62");
  await page.getByRole("button", { name: "Remove r = 1" }).click();
  await expect.poll(() => fragment(page)).toBe(`${usual.replace("r=1", "r=5")}&details=1`);
  await page.getByText("More settings").click();
  await page.locator("#preset").selectOption({ index: 3 });
  await expect(page.locator("#chart-curve .plot")).toHaveAttribute("aria-label", /w = 62.*w = 73.*w = 83/);
});

test("one switch moves between the paper and a Dynamo-style store", async ({ page, open }) => {
  await open("n=20&w=5&details=1");
  await page.getByText("More settings").click();
  await page.getByText("Real store").first().click();
  await page.getByRole("button", { name: "Dynamo-style" }).click();
  await settled(page);
  await expect(page.locator("#sentence")).toHaveText(/3\.31\d\s±.*freshest choice is w\s=\s1\./);
  await expect(page.locator("#method")).toContainText("Simulated from");
  await expect(page.locator("#chart-curve .vector")).not.toContainText("approximate");
  await page.getByRole("button", { name: "The paper", exact: true }).click();
  await expect(page.locator("#method")).toContainText("Exact");
});

test("each measure has its own best w", async ({ page, open }) => {
  await open("details=1");
  await page.locator("#control-measure").selectOption("p99");
  const { bestW } = await call(page, "curve", "measure=p99");
  expect(bestW).toBeGreaterThan(70);
  await expect(page.locator("#sentence")).toContainText(`p99 age is w = ${bestW}`);
});

test("each lesson checks a prediction against the engine", async ({ page, open }) => {
  test.slow();
  await open("view=learn");
  const guesses = [
    "7,5",
    "higher",
    "22",
    "higher",
    "lower",
    "about the same",
    "0.2",
    "7",
    "3",
    "higher",
    "2.8",
    "about the same",
    "higher",
    "higher",
    "lower",
    "about the same",
    "35%",
    "higher",
  ];
  await expect(page.locator("#lesson-steps a")).toHaveCount(guesses.length);
  for (const [i, guess] of guesses.entries()) {
    await expect(page.locator("#lesson-steps a").nth(i)).toHaveAttribute("aria-current", "step");
    const before = await fragment(page);
    if (i === 10) await expect(page.locator("math").last()).toContainText("5.558");
    if (/\d/.test(guess)) await page.getByLabel("Your prediction").fill(guess);
    else await page.getByLabel(guess, { exact: true }).check();
    await page.getByRole("button", { name: "Try it" }).click();
    await settled(page); // three of the lessons wait for whole simulations
    await expect(page.locator("#lesson-verdict")).toContainText("✓ Right.");
    expect(await fragment(page)).not.toBe(before);
    if (i < guesses.length - 1) await page.locator("#lesson-verdict a").click();
  }
});

test("a lecturer's own lesson needs only data", async ({ page, open, site }) => {
  const lesson = {
    id: "mine",
    title: "<i>Mine</i>",
    link: "n=3&w=1",
    text: [],
    question: "?",
    change: "r=3",
    quantity: "miss",
    explanation: "",
  };
  const html = await (await page.request.get(site.url)).text();
  site.extra.set("index.html", html.replace(/id="lessons">\s*\[/, `$&${JSON.stringify(lesson)},`));
  await open("view=learn&lesson=mine");
  await expect(page.locator("#lesson-title")).toHaveText("<i>Mine</i>");
  await page.getByLabel("higher").check();
  await page.getByRole("button", { name: "Try it" }).click();
  await expect(page.locator("#lesson-verdict")).toContainText("✗ Not quite. The miss chance goes from 0.6667 to 0.");
});
