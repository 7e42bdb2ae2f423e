import { pageAddress } from "../address.ts";
import { showInView } from "../dialogs/dialog.ts";
import { asSentence, element, messageOf, setText } from "../dom.ts";
import type { Lesson, Posed } from "../engine/protocol.ts";
import type { Session } from "../engine/session.ts";
import { guessInputs } from "../panes/guess.ts";
import type { Prose } from "../prose/main.ts";
import type { Desk, Draft, Solved } from "./calls.ts";
import { keepDraft, keptDraft } from "./drafts.ts";
import { LessonForm } from "./lesson-form.ts";
import { addDialog, button, labelled } from "./widgets.ts";

/** How long typing must pause before the preview follows, in milliseconds. */
const typingPause = 200;

const earlierDraft =
  "This is an earlier draft, which starts from other numbers than those on screen. " +
  "To change that, press “Use the state on screen” under “Where it starts”.";

function blankLesson(link: string): Lesson {
  const words = { id: "", title: "", text: [], question: "", explanation: "" };
  return { ...words, link, formula: false, change: "", quantity: "age", within: null, ranges: [] };
}

function problemLine(problem: string): string {
  return asSentence(problem.replace(/^(in|a) /, (word) => word.charAt(0).toUpperCase() + word.slice(1)));
}

/** The dialog in which lessons are written. The engine checks, solves and packs them. */
export class Editor {
  private lessons: Lesson[] = [];
  private inHand = 0;
  /** The packed lessons that were on screen when the dialog opened. */
  private origin = "";
  private linkOnScreen = "";
  /** The starts of an earlier draft that are not the state on screen. */
  private earlierStarts: string[] = [];
  /** The last one is the first to come back. */
  private removed: { lesson: Lesson; place: number }[] = [];
  /** Stands in when the last lesson is removed. Typing replaces it, as it does any lesson. */
  private placeholder: Lesson | undefined;
  private form: LessonForm | undefined;
  private timer: Timer;
  /** What the solution on screen, or on its way, was asked for. */
  private solving = "";
  private isSolving = false;

  private readonly picker = element("select", { ariaLabel: "Lesson to edit" });
  private readonly earlier = button("Move up", () => this.moveUp(), "quiet");
  private readonly remove = button("Remove", () => this.removeLesson(), "quiet");
  private readonly undo = button("Undo removal", () => this.undoRemoval(), "quiet");
  private readonly draftNote = element("p", { id: "editor-earlier", className: "warning" }, earlierDraft);
  private readonly fields = element("div");
  private readonly preview = element("div", { id: "editor-preview" });
  private readonly solution = element("p", { id: "editor-solution", role: "status" });
  private readonly explanation = element("div", { className: "prose" });
  private readonly link = element("textarea", { id: "editor-result", rows: 2, readOnly: true });
  private readonly status = element("p", { id: "editor-status", role: "status" });
  private readonly dialog: HTMLDialogElement;

  constructor(
    private readonly session: Session,
    private readonly prose: Prose,
  ) {
    const add = button("Add a lesson", () => this.addLesson());
    const copy = button("Copy link", () => this.copy(), "primary");
    const visit = button("Open it", () => this.visit());
    this.picker.onchange = () => this.take(this.picker.selectedIndex);
    this.dialog = addDialog(
      "editor",
      "Write a lesson",
      element("p", { className: "row" }, this.picker, add, this.earlier, this.remove, this.undo),
      this.draftNote,
      element(
        "div",
        { className: "import-columns" },
        this.fields,
        element(
          "div",
          {},
          element("h3", {}, "Preview"),
          element("div", { className: "sheet" }, this.preview, this.solution, this.explanation),
          labelled("Link to these lessons", this.link, "It holds the lessons whole. Open it to edit them again."),
        ),
      ),
      element("div", { className: "confirm" }, this.status, visit, copy),
    );
  }

  async open(): Promise<void> {
    const desk = await this.session.call<Desk>({ call: { name: "desk" } });
    const posed = this.session.view?.posed;
    this.linkOnScreen = desk.link;
    this.origin = posed?.own ?? "";
    const kept = keptDraft(this.origin);
    const fresh = this.origin ? desk.lessons : [blankLesson(desk.link)];
    this.lessons = kept ?? fresh;
    const expected = [desk.link, ...fresh.map(({ link }) => link)];
    this.earlierStarts = this.lessons.map(({ link }) => link).filter((link) => !expected.includes(link));
    this.removed = [];
    this.form ??= this.makeForm(desk);
    this.take(posed?.own ? posed.course.place : 0);
    await showInView(this.dialog);
    this.form.title.focus();
  }

  private makeForm(desk: Desk): LessonForm {
    const form = new LessonForm(desk.quantities, () => this.linkOnScreen);
    form.element.oninput = () => {
      this.lessons[this.inHand] = form.read();
      keepDraft(this.origin, this.lessons);
      clearTimeout(this.timer);
      this.timer = setTimeout(() => this.refresh(), typingPause);
    };
    this.fields.append(form.element);
    return form;
  }

  private take(place: number): void {
    this.inHand = Math.min(place, this.lessons.length - 1);
    this.form?.show(this.lessons[this.inHand] as Lesson);
    this.earlier.hidden = this.inHand === 0;
    this.undo.hidden = this.removed.length === 0;
    if (this.startsElsewhere()) this.form?.revealStart();
    void this.refresh();
  }

  private startsElsewhere(): boolean {
    return this.earlierStarts.includes((this.lessons[this.inHand] as Lesson).link);
  }

  /** Follows a change to the list of lessons, whose button may have left the page. */
  private rearranged(place: number): void {
    keepDraft(this.origin, this.lessons);
    this.take(place);
    this.picker.focus();
  }

  private addLesson(): void {
    this.lessons.push(blankLesson(this.linkOnScreen));
    this.rearranged(this.lessons.length - 1);
    this.form?.title.focus();
  }

  private moveUp(): void {
    const moved = this.lessons.splice(this.inHand, 1);
    this.lessons.splice(this.inHand - 1, 0, ...moved);
    this.rearranged(this.inHand - 1);
  }

  private removeLesson(): void {
    const [lesson] = this.lessons.splice(this.inHand, 1);
    if (lesson && lesson !== this.placeholder) this.removed.push({ lesson, place: this.inHand });
    if (this.lessons.length === 0) {
      this.placeholder = blankLesson(this.linkOnScreen);
      this.lessons.push(this.placeholder);
    }
    this.rearranged(this.inHand);
  }

  private undoRemoval(): void {
    const last = this.removed.pop();
    if (!last) return;
    const { lesson, place } = last;
    this.lessons = this.lessons.filter((other) => other !== this.placeholder);
    this.lessons.splice(place, 0, lesson);
    this.rearranged(place);
  }

  private ask<T>(name: string): Promise<T> {
    return this.session.call({ call: { name }, lessons: structuredClone(this.lessons), part: this.inHand });
  }

  /** Resolves to the draft, if it makes a link. */
  private async refresh(): Promise<Draft | undefined> {
    clearTimeout(this.timer);
    const names = this.lessons.map(({ title }, i) => new Option(`${i + 1}. ${title || "Untitled"}`));
    this.picker.replaceChildren(...names);
    this.picker.selectedIndex = this.inHand;
    this.draftNote.hidden = !this.startsElsewhere();
    void this.solve();
    try {
      const draft = await this.ask<Draft>("draft");
      this.showPreview(draft.preview);
      if (draft.problem) throw new Error(draft.problem);
      this.link.value = `${pageAddress()}#${draft.link}`;
      setText(this.status, "");
      return draft;
    } catch (error) {
      this.link.value = "";
      setText(this.status, `No link yet. ${problemLine(messageOf(error))}`);
    }
  }

  private showPreview(lesson: Posed): void {
    const question = element("p", { className: "question" }, ...this.prose.line(lesson.question));
    this.preview.replaceChildren(
      element("p", { className: "name" }, lesson.title || "Untitled"),
      element("div", { className: "prose" }, ...this.prose.blocks(lesson.text.join("\n\n"))),
      element("p", { className: "numbers" }, lesson.numbers),
      element(
        "div",
        { className: "asked" },
        question,
        element("div", { className: "row", inert: true }, ...guessInputs(lesson)),
      ),
    );
    this.explanation.replaceChildren(...this.prose.blocks(lesson.explanation));
  }

  /** What the right answer depends on. The title does only through the id, which a draw depends on. */
  private problemInHand(): string {
    const { id, title, link, change, quantity, within, ranges } = this.lessons[this.inHand] as Lesson;
    return JSON.stringify([link, change, quantity, String(within), ranges, ranges.length > 0 && (id || title)]);
  }

  /** A solution may take a simulation, so there is one at a time. */
  private async solve(): Promise<void> {
    if (this.solving === this.problemInHand()) return;
    setText(this.solution, "Working out the answer…");
    if (this.isSolving) return;
    this.isSolving = true;
    this.solving = this.problemInHand();
    const said = await this.ask<Solved>("solve").then(
      ({ outcome, rule, caution }) => `${outcome} ${rule} ${caution}`,
      (error) => problemLine(messageOf(error)),
    );
    this.isSolving = false;
    if (this.solving === this.problemInHand()) setText(this.solution, said);
    else await this.solve();
  }

  private async copy(): Promise<void> {
    if (!(await this.refresh())) return;
    try {
      await navigator.clipboard.writeText(this.link.value);
      setText(this.status, "The link is copied.");
    } catch {
      this.link.focus();
      this.link.select();
      setText(this.status, "The clipboard is not allowed here. The link is selected: press Ctrl+C or ⌘C.");
    }
  }

  private async visit(): Promise<void> {
    const draft = await this.refresh();
    if (!draft) return;
    this.dialog.close();
    await this.session.call({ call: { name: "set", link: `${draft.link}&lesson=${draft.preview.id}` } });
  }
}
