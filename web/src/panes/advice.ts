import { byId, element, fill, paragraphs, setText } from "../dom.ts";
import type { Advice, Table } from "../engine/protocol.ts";
import type { Session } from "../engine/session.ts";
import { tableOf } from "./numbers.ts";

/** A table under its heading. Each cell knows its column, for a phone's stacked rows. */
function titled(table: Table | undefined): HTMLElement[] {
  if (!table) return [];
  const parts = tableOf(table);
  for (const cell of parts[0]?.querySelectorAll("td") ?? []) cell.dataset.column = table.columns[cell.cellIndex];
  return [element("h2", {}, table.title), ...parts];
}

function list(id: string, texts: string[]): void {
  fill(byId(id), texts, () => texts.map((text) => element("li", {}, text)));
}

/** The table of choices, each a button that selects it. Its rows outlive their figures, so a press or the focus is not lost. */
function showChoices(session: Session, { choices, picks }: Advice): void {
  const root = byId("choices");
  fill(root, [choices.title, choices.columns, choices.rows.length], () => {
    const parts = titled(choices);
    for (const head of parts[1]?.querySelectorAll("tbody th") ?? [])
      head.replaceChildren(element("button", { type: "button" }));
    return parts;
  });
  root.querySelectorAll<HTMLTableRowElement>("tbody tr").forEach((row, i) => {
    const [pick, button] = [picks[i], row.querySelector("button")];
    if (!pick || !button) return;
    choices.rows[i]?.forEach((text, column) => {
      setText((column > 0 && row.cells[column]) || button, text);
    });
    row.classList.toggle("advised", pick.advised);
    button.ariaPressed = String(pick.selected);
    button.onclick = () => session.edit("choice", ...pick.edits);
  });
}

function copySettings(): void {
  const [text, button] = [byId("settings-text"), byId("copy-settings")];
  button.onblur = () => setText(button, "Copy");
  button.onclick = async () => {
    try {
      await navigator.clipboard.writeText(text.textContent);
      setText(button, "Copied");
    } catch {
      getSelection()?.selectAllChildren(text);
      setText(button, "Selected: copy it");
    }
  };
}

/** Choose's answer below its headline. */
export function showAdvice(session: Session): void {
  byId("examples").onclick = () => byId("control-import").click();
  byId("use-preset").onclick = () => session.edit("system", { key: "system", text: "cassandra" });
  copySettings();
  // On a phone the answer stays at the top, and what takes the focus must clear it.
  new ResizeObserver(() => {
    byId("calculator").style.setProperty("--answer", `${byId("answer").offsetHeight}px`);
  }).observe(byId("answer"));

  session.onView(({ advice, panels, groups }) => {
    document.body.classList.toggle("clustered", advice !== null && panels[0]?.id === "cluster");
    byId("advice").hidden = !advice;
    byId("figures").hidden = !advice;
    byId("examples").hidden = !advice?.examples;
    byId<HTMLButtonElement>("examples").disabled = !groups.some(({ id }) => id === "own");
    byId("caveats").hidden = !advice?.caveats.length;
    if (!advice) return;
    setText(byId("examples"), `${advice.examples}: use yours`);
    paragraphs(byId("caveat-list"), advice.caveats, "warning");
    byId("use-preset").hidden = !advice.offer;
    fill(byId("figures"), advice.figures, (parts) =>
      parts.map((text, i) => (i % 2 ? element("strong", {}, text) : text)),
    );
    // The last tables hold their place, unseen, until there are figures for the new state.
    byId("advice").ariaBusy = String(advice.pending);
    if (advice.pending) return;
    fill(byId("what-if"), advice.whatIf.slice(0, 1), ([table]) => titled(table));
    fill(byId("what-if-selected"), advice.whatIf.slice(1), ([table]) => titled(table));
    list("advice-notes", advice.details);
    byId("advice-settings").hidden = !advice.settings;
    setText(byId("settings-text"), advice.settings);
    showChoices(session, advice);
    byId("reasons").hidden = advice.reasons.length === 0;
    list("reason-list", advice.reasons);
    list("assumption-list", advice.assumptions);
  });
}
