import { element } from "../dom.ts";
import type { Lesson, Range } from "../engine/protocol.ts";
import type { Desk } from "./calls.ts";
import { button, labelled } from "./widgets.ts";

const usualPercent = 5;

function line(id: string, placeholder = ""): HTMLInputElement {
  return element("input", { type: "text", id: `editor-${id}`, placeholder, autocomplete: "off" });
}

function area(id: string, rows: number): HTMLTextAreaElement {
  return element("textarea", { id: `editor-${id}`, rows });
}

function asCode<T extends HTMLElement>(input: T): T {
  return Object.assign(input, { className: "code", spellcheck: false, autocapitalize: "off" });
}

/** A kept draft has null for a number that was left empty. */
function numberField(value: number | null): HTMLInputElement {
  return element("input", { type: "number", step: "any", value: String(value ?? "") });
}

/** The fields of one lesson. Its element gets an input event at each change. */
export class LessonForm {
  readonly title = line("name");
  readonly element: HTMLElement;

  private readonly text = area("text", 5);
  private readonly formula = element("input", { type: "checkbox" });
  private readonly link = asCode(area("link", 2));
  private readonly question = line("question", "With w = 3, the mean age will be…");
  private readonly change = asCode(line("change", "w=3"));
  private readonly quantity = element("select", { id: "editor-quantity" });
  private readonly kind = element(
    "select",
    { id: "editor-kind" },
    new Option("picks a direction", "direction"),
    new Option("types a number", "number"),
  );
  private readonly percent = element("input", { type: "number", step: "any", id: "editor-within" });
  private readonly tolerance = labelled("Tolerance, %", this.percent);
  private readonly explanation = area("explanation", 2);
  private readonly startFold = element("details", {}, element("summary", {}, "Where it starts"));
  private readonly rangeRows = element("div");
  private readonly ranges = new Map<HTMLElement, () => Range>();
  private readonly rangesFold = element("details", {}, element("summary", {}, "Other numbers for each student"));
  private id = "";

  constructor(quantities: Desk["quantities"], linkOnScreen: () => string) {
    this.quantity.append(...quantities.map(({ key, name }) => new Option(name, key)));
    this.kind.oninput = () => this.showTolerance();
    const useScreen = button("Use the state on screen", () => {
      this.link.value = linkOnScreen();
      this.changed();
    });
    const addRange = button("Add a range", () => {
      const isFirst = this.ranges.size === 0;
      this.addRange({ key: isFirst ? "lambda" : "", from: 1, to: 2, step: 0.1 }).focus();
      this.changed();
    });
    this.startFold.append(
      labelled("The state, as a link’s keys", this.link),
      element(
        "p",
        { className: "row" },
        useScreen,
        element("label", { className: "toggle" }, this.formula, "Show Theorem 1"),
      ),
    );
    this.rangesFold.append(
      element(
        "p",
        { className: "hint" },
        "Each student’s name draws a value from each range. In the text, the question or the change, {{n}} stands for their n.",
      ),
      this.rangeRows,
      element("p", {}, addRange),
    );
    this.element = element(
      "div",
      {},
      labelled("Title", this.title),
      labelled("Text", this.text, "Markdown, with TeX between dollar signs: **strict** means $w + r > n$."),
      labelled("Question", this.question),
      labelled("What Try it changes", this.change, "Keys of a link, such as w=3 or lambda=1&c=0.5."),
      element(
        "div",
        { className: "fields" },
        labelled("Figure to predict", this.quantity),
        labelled("The student", this.kind),
        this.tolerance,
      ),
      labelled("Explanation, shown after the answer", this.explanation),
      this.startFold,
      this.rangesFold,
    );
  }

  show(lesson: Lesson): void {
    this.id = lesson.id;
    this.title.value = lesson.title;
    this.text.value = lesson.text.join("\n\n");
    this.formula.checked = lesson.formula;
    this.link.value = lesson.link;
    this.question.value = lesson.question;
    this.change.value = lesson.change;
    this.quantity.value = lesson.quantity;
    this.kind.value = lesson.within === null ? "direction" : "number";
    this.percent.value = String(lesson.within === null ? usualPercent : Number((100 * lesson.within).toPrecision(12)));
    this.explanation.value = lesson.explanation;
    this.showTolerance();
    this.ranges.clear();
    this.rangeRows.replaceChildren();
    for (const range of lesson.ranges) this.addRange(range);
    this.rangesFold.open = lesson.ranges.length > 0;
  }

  revealStart(): void {
    this.startFold.open = true;
  }

  /** An empty number is NaN, which the engine refuses by name. */
  read(): Lesson {
    return {
      id: this.id,
      title: this.title.value,
      link: this.link.value.trim(),
      text: [this.text.value],
      formula: this.formula.checked,
      question: this.question.value,
      change: this.change.value,
      quantity: this.quantity.value,
      within: this.kind.value === "number" ? this.percent.valueAsNumber / 100 : null,
      explanation: this.explanation.value,
      ranges: [...this.ranges.values()].map((read) => read()),
    };
  }

  private changed(): void {
    this.element.dispatchEvent(new Event("input"));
  }

  private showTolerance(): void {
    this.tolerance.hidden = this.kind.value !== "number";
  }

  /** Returns the first field of the new row. */
  private addRange(range: Range): HTMLElement {
    const key = asCode(element("input", { type: "text", value: range.key, placeholder: "n" }));
    const from = numberField(range.from);
    const to = numberField(range.to);
    const step = numberField(range.step || 1);
    const row = element("div", { className: "range" });
    const remove = button("×", () => {
      this.ranges.delete(row);
      row.remove();
      this.rangesFold.querySelector("summary")?.focus();
      this.changed();
    });
    remove.ariaLabel = "Remove this range";
    const fields = Object.entries({ Key: key, From: from, To: to, Step: step });
    row.append(...fields.map(([name, input]) => element("label", {}, name, input)), remove);
    this.rangeRows.append(row);
    this.ranges.set(row, () => ({
      key: key.value.trim(),
      from: from.valueAsNumber,
      to: to.valueAsNumber,
      step: step.valueAsNumber || 0,
    }));
    return key;
  }
}
