import { byId, messageOf, setText } from "../dom.ts";
import type { Lesson } from "../engine/protocol.ts";

/** People edit the list by hand, and the engine takes each field in its own type only. */
function wellTyped(entry: Lesson): Lesson {
  const text = (value: unknown): string => String(value ?? "");
  return {
    ...entry,
    id: text(entry.id),
    title: text(entry.title),
    link: text(entry.link),
    text: [entry.text ?? []].flat().map(text),
    formula: Boolean(entry.formula),
    question: text(entry.question),
    change: text(entry.change),
    quantity: text(entry.quantity),
    within: entry.within === undefined ? null : Number(entry.within),
    explanation: text(entry.explanation),
    ranges: (entry.ranges ?? []).map(({ key, from, to, step }) => ({
      key: text(key),
      from: Number(from),
      to: Number(to),
      step: Number(step ?? 0),
    })),
  };
}

/** The page's own lessons, from lessons.json. */
export function readLessons(): Lesson[] {
  try {
    return JSON.parse(byId("lessons").textContent).map(wellTyped);
  } catch (error) {
    setText(byId("lesson-verdict"), `The lessons are not valid JSON: ${messageOf(error)}`);
    return [];
  }
}
