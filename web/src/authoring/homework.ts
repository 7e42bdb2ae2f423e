import { pageAddress } from "../address.ts";
import { showInView } from "../dialogs/dialog.ts";
import { download } from "../dialogs/download.ts";
import { asSentence, element, messageOf, paragraphs, setText } from "../dom.ts";
import type { Session } from "../engine/session.ts";
import type { Homework } from "./calls.ts";
import { addDialog, button, labelled } from "./widgets.ts";

const fileName = "quorum-age-homework.csv";
const secrecy =
  "A static page cannot keep answers secret: a student can press Try it, or work the answer out in Explore. " +
  "Their own numbers stop copying, not looking up, so ask for the working too.";

/** Builds the dialog that turns a list of names into an answer key. Returns the function that opens it. */
export function homeworkDialog(session: Session): () => Promise<void> {
  const subject = element("p");
  const names = element("textarea", { id: "homework-names", rows: 8, spellcheck: false });
  const remarks = element("div", { id: "homework-remarks" });
  const status = element("p", { id: "homework-status", role: "status" });
  const progress = element("progress", { ariaLabel: "Answers worked out", hidden: true });
  /** The key that is being made. There is one at a time. */
  let current: object | undefined;

  const setCurrent = (next: object | undefined, said: string): void => {
    current = next;
    progress.hidden = !next;
    setText(action, next ? "Cancel" : "Save the CSV");
    setText(status, said);
  };

  const save = async (mine: object): Promise<void> => {
    const options = [{ key: "names", text: names.value }];
    const homework = await session.call<Homework>({ call: { name: "homework", options } });
    paragraphs(remarks, homework.remarks, "warning");
    const rows = [homework.header];
    for (const [i, link] of homework.links.entries()) {
      progress.value = i / homework.links.length;
      rows.push(await session.call<string>({ link: pageAddress(), call: { name: "keyRow", link } }));
      if (current !== mine) return;
    }
    download(new Blob(rows, { type: "text/csv" }), fileName);
    setCurrent(undefined, `Saved ${fileName}, for ${homework.students} student${homework.students > 1 ? "s" : ""}.`);
  };
  const cancel = (): void => {
    if (current) setCurrent(undefined, "Cancelled. Nothing was saved.");
  };
  const start = (): void => {
    const mine = {};
    setCurrent(mine, "Working out the answers…");
    status.className = "";
    save(mine).catch((error) => {
      if (current !== mine) return;
      setCurrent(undefined, asSentence(messageOf(error)));
      status.className = "error";
    });
  };
  const action = button("Save the CSV", () => (current ? cancel() : start()), "primary");

  const dialog = addDialog(
    "homework",
    "Set homework",
    subject,
    labelled("Your students, one on each line", names, "Names or ids. They never leave your browser."),
    remarks,
    element("p", { className: "hint" }, secrecy),
    element("div", { className: "confirm" }, status, progress, action),
  );
  dialog.addEventListener("close", cancel);

  return async () => {
    const lesson = session.view?.posed;
    const count = lesson?.own ? lesson.course.steps.length : 1;
    const what = count > 1 ? `each of these ${count} lessons` : `“${lesson?.title}”`;
    setText(subject, `You get a spreadsheet with every student’s link to ${what}, and the right answer.`);
    paragraphs(remarks, []);
    setCurrent(undefined, "");
    await showInView(dialog);
    names.focus();
  };
}
