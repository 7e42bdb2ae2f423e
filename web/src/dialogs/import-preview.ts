import { byId, element, fill, isDark, messageOf, onSubmit, paragraphs, setText } from "../dom.ts";
import type { Form, Option, Plan, Reading } from "../engine/protocol.ts";
import type { Remote } from "../engine/remote.ts";
import type { Session } from "../engine/session.ts";
import { showLines } from "./import-lines.ts";
import { showRefusal } from "./import-refusal.ts";

const chartHeight = 210;

const input = (name: string): HTMLInputElement => byId(`import-${name}`);

const select = (name: string): HTMLSelectElement => byId(`import-${name}`);

/** Refills a list of levels, and keeps the one picked if it is still there. */
function offerLevels(list: HTMLSelectElement, none: string, levels: Option[]): void {
  const picked = list.value;
  fill(list, levels, () =>
    [{ value: "", label: none }, ...levels].map(({ value, label }) =>
      element("option", { value, selected: value === picked }, label),
    ),
  );
}

function skippedRows({ skippedCount, skipped }: Reading): HTMLElement[] {
  if (skippedCount === 0) return [];
  const rows = skipped.map(({ number, text, reason }) =>
    element("li", {}, `Line ${number}, ${reason}: `, element("code", {}, text)),
  );
  const summary = `${skippedCount.toLocaleString("en")} ${skippedCount === 1 ? "row" : "rows"} skipped`;
  return [element("details", {}, element("summary", {}, summary), element("ul", {}, ...rows))];
}

/** Shows what was read and what using it would do, and asks where it was measured. */
export class Preview {
  private readonly form = byId("import-result");
  private readonly series = byId<HTMLSelectElement>("import-series");
  private readonly session: Session;
  private reading: Reading | undefined;
  private remote: Remote | undefined;
  private start: Form | undefined;
  /** Where the text said that it was measured, when the user was last asked about that. */
  private answeredFor: string | undefined;
  private planned: Promise<Plan | undefined> = Promise.resolve(undefined);

  constructor(session: Session, done: () => void) {
    this.session = session;
    this.form.oninput = ({ target }) => {
      if (target === this.series) this.showSeries();
      this.planned = this.plan();
    };
    onSubmit(this.form, async () => {
      const plan = await this.planned;
      if (!plan) return;
      if (plan.problem) return this.pointAtGap();
      session.edit("import", ...plan.edits);
      this.answeredFor = undefined; // the next file may have been measured at another level
      done();
    });
  }

  /** The level may be out of sight when the button is pressed without it. */
  private pointAtGap(): void {
    if (!byId("import-writes").hidden && select("w").value === "") select("w").focus();
  }

  hide(): void {
    this.form.hidden = true;
    this.reading = undefined;
  }

  show(reading: Reading, start: Form, remote: Remote): void {
    this.reading = reading;
    this.remote = remote;
    this.form.hidden = false;
    for (const part of ["chart", "verdict", "problem"]) byId(`import-${part}`).replaceChildren();
    paragraphs(byId("import-warnings"), []);
    paragraphs(byId("import-statement"), ["Working out the effect…"]);
    byId("import-format").replaceChildren("Read as ", element("strong", {}, reading.formatName), ".");
    const picked = this.answeredFor && this.series.selectedIndex > 0 ? this.series.value : undefined;
    this.series.replaceChildren(
      ...reading.series.map(({ name }) => element("option", { value: name, selected: name === picked }, name)),
    );
    // What the user said of the cluster holds for another file, until the page's state changes.
    if (JSON.stringify(start) !== JSON.stringify(this.start)) {
      input("n").value = start.n;
      input("trip").value = start.roundTrip;
      input("trip").placeholder = start.exampleTrip;
      input("store").checked = start.store;
      setText(byId("import-n-label"), start.nLabel);
    }
    this.start = start;
    this.showSeries();
    this.planned = this.plan();
  }

  private showSeries(): void {
    const { reading } = this;
    const series = reading?.series[this.series.selectedIndex];
    if (!reading || !series) return;
    setText(byId("import-summary"), series.summary);
    showLines("The marked numbers were read, and any more like them.", reading.lines, [{ marks: series.marks }]);
    byId("import-notes").replaceChildren(
      ...[...series.notes, ...reading.notes].map((note) => element("p", {}, note)),
      ...skippedRows(reading),
    );
    this.askWhereMeasured(series.measuredAt);
  }

  /** The answers outlast an edit of the text, unless it now names another place of measurement. */
  private askWhereMeasured(measuredAt: string): void {
    if (measuredAt === this.answeredFor) return;
    this.answeredFor = measuredAt;
    input(measuredAt === "unknown" ? "replica" : measuredAt).checked = true;
    input("via").checked = Boolean(this.start?.viaReplica) || measuredAt === "coordinator";
    select("w").value = "";
    select("r").value = "";
  }

  private async plan(): Promise<Plan | undefined> {
    const { reading, remote } = this;
    if (!reading || !remote) return undefined;
    const chart = byId("import-chart");
    const at = ["coordinator", "client"].find((place) => input(place).checked) ?? "replica";
    const [whole, store] = [at !== "replica", input("store").checked];
    const shown = {
      size: whole && this.start?.n !== "",
      writes: whole,
      network: store,
      route: whole && store && !this.start?.system,
      kind: !this.start?.store,
    };
    for (const [part, visible] of Object.entries(shown)) byId(`import-${part}`).hidden = !visible;
    try {
      const plan = await remote.call<Plan>("plan", {
        link: this.session.view?.link,
        series: this.series.selectedIndex,
        at,
        n: input("n").value,
        writeLevel: select("w").value,
        readLevel: select("r").value,
        viaReplica: input("via").checked,
        roundTrip: input("trip").value,
        fit: input("fit").checked,
        store,
        width: chart.clientWidth,
        height: chartHeight,
        dark: isDark(),
      });
      if (reading !== this.reading) return undefined;
      if (plan.levels.length > 0) {
        offerLevels(select("w"), "Choose a level…", plan.levels);
        offerLevels(select("r"), "The same as writes", plan.readLevels);
      }
      byId("import-reads").hidden = !whole || !plan.hasReads || plan.readLevels.length === 0;
      chart.innerHTML = plan.svg; // the engine escapes all text in it
      setText(byId("import-verdict"), input("fit").checked ? plan.fit : "");
      paragraphs(byId("import-statement"), plan.statement);
      paragraphs(byId("import-warnings"), plan.warnings, "warning");
      showRefusal("import-problem", plan.problem);
      return plan;
    } catch (error) {
      if (reading === this.reading) showRefusal("import-problem", messageOf(error));
      return undefined;
    }
  }
}
