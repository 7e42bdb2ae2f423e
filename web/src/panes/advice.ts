import { byId, element, fill, paragraphs, setText } from "../dom.ts";
import type { Advice, Table } from "../engine/protocol.ts";
import type { Session } from "../engine/session.ts";
import { showSentence } from "./answer.ts";
import { tableOf } from "./numbers.ts";

/** A table under its heading. A phone lays each row out on a grid, with a column for each figure. */
function titled(table: Table, figures: number): HTMLElement[] {
  const parts = tableOf(table);
  parts[0]?.style.setProperty("--figures", String(figures));
  return [element("h2", {}, table.title), ...parts];
}

function list(id: string, texts: string[]): void {
  fill(byId(id), texts, () => texts.map((text) => element("li", {}, text)));
}

/** The table of choices, in which a press on a row selects it. Its rows outlive their figures, so a press or the focus is not lost. */
function showChoices(session: Session, { choices, picks }: Advice): void {
  const root = byId("choices");
  fill(root, [choices.title, choices.columns, choices.rows.length], () => {
    const parts = titled(choices, choices.columns.length - 2);
    for (const head of parts[1]?.querySelectorAll("tbody th") ?? [])
      head.replaceChildren(element("button", { type: "button" }));
    return parts;
  });
  const note = root.querySelector(".hint");
  if (note) setText(note, choices.note);
  note?.classList.toggle("footnote", choices.note.includes("*"));
  root.querySelectorAll<HTMLTableRowElement>("tbody tr").forEach((row, i) => {
    const [pick, button] = [picks[i], row.querySelector("button")];
    if (!pick || !button) return;
    choices.rows[i]?.forEach((text, column) => {
      setText((column > 0 && row.cells[column]) || button, text);
    });
    row.classList.toggle("advised", pick.advised);
    row.classList.toggle("selected", pick.selected);
    button.ariaPressed = String(pick.selected);
    row.onclick = () => session.edit("choice", ...pick.edits); // a key on the button clicks it too
  });
}

function whatIf(table: Table): HTMLElement[] {
  if (table.rows.length > 0) return titled(table, table.columns.length - 1);
  return table.note ? [element("h2", {}, table.title), element("p", {}, table.note)] : [];
}

function showSettings({ title, place, text, warning }: Advice["settings"]): void {
  byId("advice-settings").hidden = !text;
  setText(byId("settings-title"), title || "Settings");
  setText(byId("settings-place"), place);
  setText(byId("settings-warning"), warning);
  if (byId("settings-text").textContent !== text) setText(byId("copy-settings"), "Copy");
  setText(byId("settings-text"), text);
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

  session.onView(({ advice, embed, panels, groups }) => {
    document.body.classList.toggle("clustered", advice !== null && panels[0]?.id === "cluster");
    byId("advice").hidden = !advice;
    byId("figures").hidden = !advice;
    byId("examples").hidden = !advice?.examples;
    byId<HTMLButtonElement>("examples").disabled = !groups.some(({ id }) => id === "own");
    byId("caveats").hidden = !advice || embed;
    if (!advice) return;
    setText(byId("examples"), `${advice.examples}: use yours`);
    paragraphs(byId("caveat-list"), advice.caveats, "warning");
    byId("use-preset").hidden = !advice.offer;
    // The last words and tables hold their place, unseen, until there are figures for the new state.
    for (const id of ["figures", "primary", "further", "advice"]) byId(id).ariaBusy = String(advice.pending);
    if (advice.pending) return;
    showSentence(byId("figures"), advice.figures);
    showSentence(byId("primary"), advice.primary);
    showSentence(byId("further"), advice.further);
    showChoices(session, advice);
    list("advice-notes", advice.details);
    showSettings(advice.settings);
    fill(byId("what-if"), advice.whatIf, whatIf);
    byId("reasons").hidden = advice.reasons.length === 0;
    list("reason-list", advice.reasons);
    list("assumption-list", advice.assumptions);
  });
}
