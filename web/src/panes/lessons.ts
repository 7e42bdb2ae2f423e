import { type EntryNote, entryNote, framed, pageAddress, setEntryNote } from "../address.ts";
import type { PageApi } from "../api.ts";
import { asSentence, byId, element, messageOf, onSubmit, setText } from "../dom.ts";
import type { Option, Posed, Verdict } from "../engine/protocol.ts";
import type { Session } from "../engine/session.ts";
import { tellHost } from "../host.ts";
import { loadProse } from "../on-request.ts";
import type { Prose } from "../prose/main.ts";
import { reveal } from "../reveal.ts";
import { explained } from "./glossary.ts";
import { guessInputs } from "./guess.ts";
import { readLessons } from "./lesson-data.ts";

/** Two lessons with the same key have the same words, and the same right answer. */
function keyOf({ id, student, numbers, question, change, quantity, own }: Posed): string {
  return JSON.stringify([id, student, numbers, question, change, quantity, own]);
}

function enterGuess(form: HTMLFormElement, guess: string): void {
  const inputs = form.elements.namedItem("guess") as HTMLInputElement | RadioNodeList;
  inputs.value = guess;
}

function errorLine(error: unknown): HTMLElement {
  const message = asSentence(messageOf(error));
  return element("p", { className: "error" }, message.charAt(0).toUpperCase() + message.slice(1));
}

/** Follows a link without leaving the page, unless the click asks for another tab or window. */
function inPlace(follow: () => unknown): (event: MouseEvent) => void {
  return (event) => {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    follow();
  };
}

/** The page's lessons are plain text. A link's are Markdown, which stands as it was typed until its script has come. */
function showText(lesson: Posed, prose?: Prose): void {
  const seen = new Set<HTMLElement>();
  const plain = (): Node[] => lesson.text.map((text) => element("p", {}, ...explained(text, seen)));
  byId("lesson-text").replaceChildren(...(prose?.blocks(lesson.text.join("\n\n")) ?? plain()));
  byId("lesson-question").replaceChildren(...(prose?.line(lesson.question) ?? [lesson.question]));
}

async function verdictOf(lesson: Posed, { given, right, outcome, caution }: Verdict): Promise<Node[]> {
  const prose = lesson.own ? await loadProse() : undefined;
  const lead = element("p", {}, ` ${outcome} `);
  if (given !== null) lead.prepend(element("strong", {}, right ? "✓ Right." : "✗ Not quite."));
  const warnings = caution ? [element("p", { className: "warning" }, caution)] : [];
  if (prose) return [lead, ...warnings, element("div", { className: "prose" }, ...prose.blocks(lesson.explanation))];
  lead.append(lesson.explanation);
  return [lead, ...warnings];
}

export function showLessons(session: Session, api: PageApi): void {
  const lessons = readLessons();
  const form = byId<HTMLFormElement>("lesson-form");
  const verdict = byId("lesson-verdict");
  let current: Posed | undefined;
  session.send({ type: "lessons", lessons });

  const list = byId<HTMLDetailsElement>("lesson-list");
  const open = async (id: string): Promise<void> => {
    list.open = false;
    session.edit("lesson", { key: "lesson", text: id });
    await api.get();
    setEntryNote({});
    void showVerdict();
    byId("lesson-title").focus({ preventScroll: true });
    if (!framed) scrollTo(0, 0);
    reveal(byId("lesson-title"));
  };
  const linkTo = ({ course }: Posed, { value }: Option, text: string): HTMLAnchorElement =>
    element("a", {
      href: `#view=learn&lesson=${value}${course.keys}`,
      onclick: inPlace(() => open(value)),
      textContent: text,
    });
  byId("first-lesson").onclick = () => open(lessons[0]?.id ?? "");

  /** The page's last lesson leads to Choose, which an embed has no room for. */
  const wayOn = (lesson: Posed): HTMLElement[] => {
    const next = lesson.course.steps[lesson.course.place + 1];
    if (next) return [linkTo(lesson, next, `Next: ${next.label} →`)];
    if (lesson.own) return [];
    const text = "Next: Choose quorums for your own cluster";
    const href = `${pageAddress()}#view=choose`;
    if (session.view?.embed) return [element("a", { href, target: "_blank", rel: "noopener" }, `${text} ↗`)];
    const onclick = inPlace(() => {
      session.edit("view", { key: "view", text: "choose" });
      scrollTo(0, 0);
    });
    return [element("a", { href, onclick }, `${text} →`)];
  };

  const ask = <T>(name: string, guess: string): Promise<T> =>
    session.call({ call: { name, options: [{ key: "guess", text: guess }] } });

  /** The answer that the verdict on screen is for. */
  let judged: EntryNote["answered"];
  /** The verdict follows from the history's entry, and so returns with Back, a reload, or a way back from another view. */
  const showVerdict = async (): Promise<Verdict | undefined> => {
    const lesson = current;
    const { answered } = entryNote();
    const answer = lesson && answered?.lesson === keyOf(lesson) ? answered : undefined;
    if (answer === judged) return;
    judged = answer;
    setText(verdict, answer ? "Checking…" : "");
    if (!answer || !lesson) return;
    enterGuess(form, answer.guess);
    try {
      const mark = await ask<Verdict>("mark", answer.guess);
      const said = await verdictOf(lesson, mark);
      if (answer === judged) verdict.replaceChildren(...said, ...wayOn(lesson));
      return mark;
    } catch (error) {
      if (answer === judged) verdict.replaceChildren(errorLine(error));
    }
  };

  const submit = async (lesson: Posed, guess: string): Promise<void> => {
    session.edit("lesson", { key: "try", text: "" });
    await api.get(); // by when the changed state has an entry of its own
    setEntryNote({ answered: { lesson: keyOf(lesson), guess } });
    const mark = await showVerdict();
    if (!mark || !guess || !framed) return;
    const { given, expected, right } = mark;
    tellHost("answer", { lesson: lesson.id, student: lesson.student, given, expected, right });
  };
  /** With `orNone`, an empty prediction shows the outcome unmarked. */
  const tryIt = async (lesson: Posed, orNone: boolean): Promise<void> => {
    const guess = String(new FormData(form).get("guess") ?? "");
    try {
      if (guess || !orNone) await ask("checkGuess", guess);
      await submit(lesson, guess);
    } catch (error) {
      verdict.replaceChildren(errorLine(error));
    }
    reveal(verdict);
  };
  onSubmit(form, () => current && tryIt(current, false));
  form.addEventListener("clicker", (event) => {
    if (!current || judged) return;
    event.preventDefault(); // tells clicker.ts that this was the lesson's next step
    void tryIt(current, true);
  });

  const show = (lesson: Posed): void => {
    const { steps, place } = lesson.course;
    list.open = false;
    const links = steps.map((step, i) => linkTo(lesson, step, `${i + 1}. ${step.label}`));
    links[place]?.setAttribute("aria-current", "step");
    byId("lesson-steps").replaceChildren(...links);
    setText(byId("lesson-place"), `Lesson ${place + 1} of ${steps.length}`);
    setText(byId("lesson-title"), lesson.title);
    setText(byId("lesson-numbers"), lesson.numbers);
    setText(byId("write-lesson"), lesson.own ? "Edit these lessons" : "Write a lesson");
    for (const id of ["lesson-origin", "usual-lessons"]) byId(id).hidden = !lesson.own;
    byId("formula").hidden = !lesson.formula;
    showText(lesson);
    if (lesson.own) void loadProse().then((prose) => current?.own && showText(current, prose));
    const button = element("button", { type: "submit", className: "primary" }, "Try it");
    byId("lesson-guess").replaceChildren(...guessInputs(lesson), button);
    verdict.replaceChildren();
    judged = undefined;
  };

  session.onView((view) => {
    byId("lesson").hidden = view.name !== "learn";
    const lesson = view.posed ?? undefined;
    if (lesson && (!current || keyOf(lesson) !== keyOf(current))) show(lesson);
    current = lesson;
    void showVerdict();
  });
}
