// The longest test. The underscore makes it start first.
import { monkey } from "../support/monkey.ts";
import { call, expect, fragment, settled, test } from "./fixtures.js";

test.use({ webgl: true });

const writeLaw = "write lambda c";
const quorums = "w r wlevel rlevel";

/** The link keys that a control or a handle stands for. Any other control stands for the key in its id. */
const namedKeys = [
  [/^(views|preset|lesson-steps|control-system)$/, undefined], // these open another state
  [/^(control-write(-|$)|chart-density)/, writeLaw],
  [/^(control-w(level|-slider)?$|chart-curve)/, "w wlevel"],
  [/^control-r(level|-slider)?$/, "r rlevel"],
  [/^(suggestion|chart-heatmap|chart-tradeoff)/, quorums],
  [/^control-(n(-slider)?$|replicas|regions)/, "n regions rtt writer reader"],
  [/^chart-cluster/, "n regions rtt writer reader down slow"],
  [/^chart-distribution/, "older"],
  [/^control-import/, `${writeLaw} ${quorums} n ack request response unit doubt lan coordinator stragglers`],
  [/^control-store/, "stragglers"],
  [/^control-rate/, "every"],
  [/^show-details/, "details"],
  [/^reseed/, "seed"],
  [/^(tabs|more-charts)/, "chart"],
];

/** The keys that the handle of Across stands for: those of the setting on its axis. */
function keysOnAxis(setting) {
  const key = (setting ?? "n").split(".")[0];
  return { n: "n w regions", k: "w regions", write: writeLaw, lambda: writeLaw, c: writeLaw }[key] ?? key;
}

/** The keys that differ between two links, and that the deed did not name. */
function unnamedChanges({ action, target }, before, after) {
  const [was, is] = [before, after].map((link) => new URLSearchParams(link));
  const changed = [...was.keys(), ...is.keys()].filter((key) => `${was.getAll(key)}` !== `${is.getAll(key)}`);
  const [, named] = namedKeys.find(([pattern]) => pattern.test(target)) ?? ["", target.split("-")[1] ?? ""];
  if (action === "back" || named === undefined) return [];
  const keys = target.startsWith("chart-across") ? keysOnAxis(was.get("across")) : named;
  return changed.filter((key) => !keys.split(" ").includes(key));
}

const look = (page) =>
  page.evaluate(async () => ({
    link: await window.quorumAge.get(),
    text: document.body.textContent + [...document.querySelectorAll(".plot")].map((plot) => plot.ariaLabel),
    notices: document.getElementById("notices").textContent,
    refused: document.activeElement.ariaInvalid === "true",
  }));

const actions = Number(process.env.ACTIONS ?? 150); // ./build.sh fuzz asks for more

test(`${actions} random actions change only what they name or say, and leave no error, NaN or stale link`, async ({
  page,
  open,
}) => {
  test.setTimeout(200_000 + 3000 * actions);
  await open("n=7");
  const act = monkey(page, 20);
  let before = await look(page);
  for (let i = 0; i < actions; i++) {
    const deed = await act();
    const after = await look(page);
    const where = `action ${i}, ${deed.action} on ${deed.target}, from ${before.link}`;
    expect(after.text, where).not.toMatch(/NaN|Infinity|\+Inf|undefined|%!/);
    if (!after.notices) expect(unnamedChanges(deed, before.link, after.link), where).toEqual([]);
    const undone = ["browse", "mistype"].includes(deed.action) || (deed.action === "type" && after.refused);
    if (undone) expect(after.link, where).toBe(before.link);
    before = after;
  }
  await page.evaluate(() => document.activeElement.blur());
  await settled(page);
  const shown = await page.locator("#sentence").textContent();
  expect(await fragment(page)).toBe(await call(page, "get"));
  await page.reload();
  await settled(page);
  await expect(page.locator("#sentence")).toHaveText(shown);
});
