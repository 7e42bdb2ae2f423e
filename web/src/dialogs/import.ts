import { byId, messageOf, setText } from "../dom.ts";
import { startExtras } from "../engine/extras.ts";
import type { Form, ImportQuestion, Line, Reading, ReadOptions } from "../engine/protocol.ts";
import type { Remote } from "../engine/remote.ts";
import type { Session } from "../engine/session.ts";
import { dialogById, showInView } from "./dialog.ts";
import { hideLines } from "./import-lines.ts";
import { Preview } from "./import-preview.ts";
import { showQuestion } from "./import-question.ts";
import { showRefusal } from "./import-refusal.ts";

const typingPause = 300;
/** A longer paste is read like a file, because a text area would freeze on it. */
const longestPaste = 100_000;

/** Whether most of the longer text is the other's start and end. */
function isEditOf(before: string, after: string): boolean {
  const shorter = Math.min(before.length, after.length);
  let start = 0;
  while (start < shorter && before[start] === after[start]) start++;
  let end = 0;
  while (start + end < shorter && before.at(-1 - end) === after.at(-1 - end)) end++;
  return 2 * (start + end) > Math.max(before.length, after.length);
}

/** Takes in text or a file, and reads it on a worker of its own. Returns the function that opens it. */
export function importDialog(session: Session): () => void {
  const dialog = dialogById("import");
  const text = byId<HTMLTextAreaElement>("import-text");
  const picker = byId<HTMLInputElement>("import-file");
  const progress = byId<HTMLProgressElement>("import-progress");
  const preview = new Preview(session, () => dialog.close());
  let source: Blob | undefined;
  let answers: ReadOptions = {};
  /** The answers from before an edit of the text, which are given again if their questions return. */
  let earlierAnswers: ReadOptions = {};
  let typed = "";
  let remote: Remote | undefined;
  let attempt = 0;
  let timer: Timer;

  const showProgress = (share: number): void => {
    progress.value = share;
  };

  const cancel = (): void => {
    attempt++;
    remote?.stop();
    preview.hide();
    hideLines();
    byId("import-busy").hidden = true;
  };

  const ask = (question: ImportQuestion, lines: Line[]): void => {
    const fieldset = showQuestion(question, lines, (value) => {
      // What was asked after this question may not hold for the new answer.
      for (let later = fieldset.nextElementSibling; later; later = fieldset.nextElementSibling) {
        delete answers[(later as HTMLFieldSetElement).name as keyof ReadOptions];
        later.remove();
      }
      answers[question.option] = value;
      void read();
    });
    const earlier = earlierAnswers[question.option];
    [...fieldset.querySelectorAll("input")].find(({ value }) => value === earlier)?.click();
  };

  const read = async (): Promise<void> => {
    cancel();
    setText(byId("import-error"), "");
    if (!source?.size) return;
    const mine = attempt;
    progress.value = 0;
    byId("import-busy").hidden = false;
    try {
      const worker = await startExtras(showProgress);
      if (mine !== attempt) return worker.stop();
      remote = worker;
      worker.onProgress = showProgress;
      await worker.call("checkSize", source.size);
      const reading = await worker.call<Reading>("read", new Uint8Array(await source.arrayBuffer()), answers);
      if (reading.question) ask(reading.question, reading.lines);
      else preview.show(reading, await worker.call<Form>("form", session.view?.link ?? ""), worker);
    } catch (error) {
      if (mine === attempt) showRefusal("import-error", messageOf(error));
    }
    if (mine === attempt) byId("import-busy").hidden = true;
  };

  const take = (blob: Blob, name: string, isEdit = false): void => {
    clearTimeout(timer);
    source = blob;
    earlierAnswers = isEdit ? { ...earlierAnswers, ...answers } : {};
    answers = {};
    byId("import-questions").replaceChildren();
    setText(byId("import-name"), name);
    void read();
  };

  const open = async (): Promise<void> => {
    if (dialog.open) return;
    await showInView(dialog);
    text.focus();
    void read();
  };

  text.oninput = () => {
    cancel();
    clearTimeout(timer);
    timer = setTimeout(() => {
      const isEdit = !byId("import-name").textContent && isEditOf(typed, text.value);
      typed = text.value;
      take(new Blob([typed]), "", isEdit);
    }, typingPause);
  };
  text.onpaste = (event) => {
    const pasted = event.clipboardData?.getData("text") ?? "";
    if (pasted.length <= longestPaste) return;
    event.preventDefault();
    take(new Blob([pasted]), `Pasted text, ${pasted.length.toLocaleString("en")} characters`);
  };
  byId("import-pick").onclick = () => picker.click();
  picker.onchange = () => {
    const file = picker.files?.[0];
    if (file) take(file, file.name);
    picker.value = "";
  };
  byId("import-cancel").onclick = cancel;
  dialog.onclose = cancel;

  const accepts = ({ dataTransfer }: DragEvent): boolean =>
    Boolean(dataTransfer?.types.includes("Files") && session.view && !session.view.embed && !session.view.problem);
  document.ondragover = (event) => {
    if (accepts(event)) event.preventDefault();
  };
  document.ondrop = (event) => {
    const file = event.dataTransfer?.files[0];
    if (!file || !accepts(event)) return;
    event.preventDefault();
    void open();
    take(file, file.name);
  };
  return open;
}
