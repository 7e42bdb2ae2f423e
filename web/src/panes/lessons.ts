import { type EntryNote, entryNote, framed, pageAddress, setEntryNote } from "../address.ts";
import type { PageApi } from "../api.ts";
import { asSentence, byId, element, fill, messageOf, onSubmit, setText } from "../dom.ts";
import type { Session } from "../engine/session.ts";
import { reveal } from "../reveal.ts";
import { formulaLines } from "./formula.ts";
import { explained } from "./glossary.ts";

/** One entry of lessons.json. docs/lessons.md explains the fields. */
interface Lesson {
  id: string;
  title: string;
  link: string;
  text: string[];
  formula?: boolean;
  question: string;
  change: string;
  quantity: string;
  within?: number;
  explanation: string;
}

interface Measured {
  value: number;
  error: number;
}

const quantityNames: Record<string, string> = {
  age: "mean age",
  peakAge: "peak age",
  miss: "miss chance",
  writeLatency: "write latency",
  bestW: "best w",
  p99: "p99 age",
  stale: "percentage of stale reads",
  writeP99: "p99 write latency",
  readP99: "p99 read latency",
};

const directions = ["lower", "about the same", "higher"];
/** Two values this close, relatively, are about the same. */
const sameWithin = 0.01;

async function measure(api: PageApi, quantity: string, link: string): Promise<Measured> {
  if (!(quantity in quantityNames))
    throw new Error(`this lesson's quantity must be one of ${Object.keys(quantityNames).join(", ")}`);
  if (quantity === "p99") return { value: ((await api.percentiles(link, [0.99])) as [number])[0], error: 0 };
  if (["stale", "writeP99", "readP99"].includes(quantity)) {
    type Figures = Record<string, number>;
    const found = (await api.operations(link)) as Figures & { errors: Figures };
    const scale = quantity === "stale" ? 100 : 1;
    return { value: scale * Number(found[quantity]), error: scale * Number(found.errors[quantity]) };
  }
  const result = (await api[quantity === "bestW" ? "curve" : "evaluate"](link)) as Record<string, number>;
  return { value: result[quantity] ?? Number.POSITIVE_INFINITY, error: quantity === "age" ? (result.error ?? 0) : 0 };
}

function written({ value, error }: Measured): string {
  if (!Number.isFinite(value)) return "unbounded";
  const digits = Math.max(4, Math.round(value).toFixed().length);
  const text = value.toLocaleString("en", { maximumSignificantDigits: Math.min(digits, 15) });
  const lastPlace = 10 ** (Math.floor(Math.log10(value)) + 1 - digits);
  return error > 0 ? `${text}\u00a0±\u00a0${Number(Math.max(error, lastPlace).toPrecision(1))} (simulated)` : text;
}

/** A typed guess may have a decimal comma or a percent sign. */
function numberIn(guess: string): number {
  return Number(guess.replace(",", ".").replace(/(\d)\s*%$/, "$1"));
}

function isRight(lesson: Lesson, guess: string, before: number, after: number): boolean {
  if (lesson.within !== undefined) return Math.abs(numberIn(guess) - after) <= lesson.within * after;
  const same = after === before || Math.abs(after - before) <= sameWithin * Math.min(before, after);
  return guess === directions[same ? 1 : after < before ? 0 : 2];
}

function guessInputs(lesson: Lesson): HTMLElement[] {
  const inputs =
    lesson.within === undefined
      ? directions.map((value) =>
          element("label", { className: "toggle" }, element("input", { type: "radio", name: "guess", value }), value),
        )
      : [
          element("input", {
            type: "text",
            name: "guess",
            inputMode: "decimal",
            autocomplete: "off",
            ariaLabel: "Your prediction",
          }),
        ];
  return [...inputs, element("button", { type: "submit", className: "primary" }, "Try it")];
}

function enterGuess(form: HTMLFormElement, guess: string): void {
  const inputs = form.elements.namedItem("guess") as HTMLInputElement | RadioNodeList;
  inputs.value = guess;
}

/** Why a guess cannot be judged, or "". */
function complaintAbout(lesson: Lesson, guess: string): string {
  if (lesson.within === undefined) return guess ? "" : "Pick a prediction first.";
  return guess && !Number.isNaN(numberIn(guess)) ? "" : "Type a number as your prediction first.";
}

function errorLine(text: string): HTMLElement {
  return element("p", { className: "error" }, text);
}

/** Follows a link without leaving the page, unless the click asks for another tab or window. */
function inPlace(follow: () => unknown): (event: MouseEvent) => void {
  return (event) => {
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    follow();
  };
}

function readLessons(): Lesson[] {
  try {
    return JSON.parse(byId("lessons").textContent);
  } catch (error) {
    setText(byId("lesson-verdict"), `The lessons are not valid JSON: ${messageOf(error)}`);
    return [];
  }
}

export function showLessons(session: Session, api: PageApi): void {
  const lessons = readLessons();
  const form = byId<HTMLFormElement>("lesson-form");
  const verdict = byId("lesson-verdict");
  let current: Lesson | undefined;
  session.send({ type: "lessons", lessons: lessons.map(({ id, link, quantity }) => ({ id, link, quantity })) });

  const list = byId<HTMLDetailsElement>("lesson-list");
  const open = async (lesson: Lesson | undefined): Promise<void> => {
    list.open = false;
    session.edit("lesson", { key: "lesson", text: lesson?.id ?? "" });
    await api.get();
    setEntryNote({});
    void showVerdict();
    byId("lesson-title").focus({ preventScroll: true });
    if (!framed) scrollTo(0, 0);
    reveal(byId("lesson-title"));
  };
  const linkTo = (lesson: Lesson, text: string): HTMLAnchorElement =>
    element("a", {
      href: `#view=learn&lesson=${lesson.id}`,
      onclick: inPlace(() => open(lesson)),
      textContent: text,
    });
  const steps = lessons.map((lesson, i) => linkTo(lesson, `${i + 1}. ${lesson.title}`));
  byId("lesson-steps").append(...steps);
  byId("first-lesson").onclick = () => open(lessons[0]);

  /** The last lesson leads to Choose, which an embed has no room for. */
  const wayOn = (lesson: Lesson): HTMLElement => {
    const next = lessons[lessons.indexOf(lesson) + 1];
    if (next) return linkTo(next, `Next: ${next.title} →`);
    const text = "Next: Choose quorums for your own cluster";
    const href = `${pageAddress()}#view=choose`;
    if (session.view?.embed) return element("a", { href, target: "_blank", rel: "noopener" }, `${text} ↗`);
    const onclick = inPlace(() => {
      session.edit("view", { key: "view", text: "choose" });
      scrollTo(0, 0);
    });
    return element("a", { href, onclick }, `${text} →`);
  };

  const judge = async (lesson: Lesson, guess: string): Promise<Node[]> => {
    const before = await measure(api, lesson.quantity, lesson.link);
    const after = await measure(api, lesson.quantity, `${lesson.link}&${lesson.change}`);
    const right = isRight(lesson, guess, before.value, after.value);
    const [from, to] = [written(before), written(after)];
    const outcome = ` The ${quantityNames[lesson.quantity]} ${from === to ? "stays at" : `goes from ${from} to`} ${to}. `;
    return [
      element("p", {}, element("strong", {}, right ? "✓ Right." : "✗ Not quite."), outcome, lesson.explanation),
      wayOn(lesson),
    ];
  };

  /** The answer that the verdict on screen is for. */
  let judged: EntryNote["answered"];
  /** The verdict follows from the history's entry, and so returns with Back, a reload, or a way back from another view. */
  const showVerdict = async (): Promise<void> => {
    const { answered } = entryNote();
    const answer = answered?.lesson === current?.id ? answered : undefined;
    if (answer === judged) return;
    judged = answer;
    setText(verdict, answer ? "Checking…" : "");
    if (!answer || !current) return;
    enterGuess(form, answer.guess);
    const result = await judge(current, answer.guess).catch((error) => [errorLine(asSentence(messageOf(error)))]);
    if (answer === judged) verdict.replaceChildren(...result);
  };

  onSubmit(form, async () => {
    const lesson = current;
    if (!lesson) return;
    const guess = String(new FormData(form).get("guess") ?? "").trim();
    const complaint = complaintAbout(lesson, guess);
    if (complaint) {
      verdict.replaceChildren(errorLine(complaint));
    } else {
      session.edit("lesson", { key: "lesson", text: lesson.id }, { key: "link", text: lesson.change });
      await api.get(); // by when the changed state has an entry of its own
      setEntryNote({ answered: { lesson: lesson.id, guess } });
      await showVerdict();
    }
    reveal(verdict);
  });

  session.onView((view) => {
    byId("lesson").hidden = view.name !== "learn";
    const lesson = view.name === "learn" ? lessons.find(({ id }) => id === view.lesson) : undefined;
    if (lesson && lesson !== current) {
      setText(byId("lesson-title"), lesson.title);
      setText(byId("lesson-place"), `Lesson ${lessons.indexOf(lesson) + 1} of ${lessons.length}`);
      const seen = new Set<HTMLElement>();
      byId("lesson-text").replaceChildren(...lesson.text.map((text) => element("p", {}, ...explained(text, seen))));
      setText(byId("lesson-question"), lesson.question);
      byId("lesson-guess").replaceChildren(...guessInputs(lesson));
      verdict.replaceChildren();
      judged = undefined;
      byId("formula").hidden = !lesson.formula;
      for (const [i, step] of steps.entries()) step.ariaCurrent = lessons[i] === lesson ? "step" : null;
    }
    current = lesson;
    void showVerdict();
    if (lesson?.formula) fill(byId("formula"), view.formula, formulaLines);
  });
}
