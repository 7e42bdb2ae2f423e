import { asSentence, byId, element, isDark, messageOf, onSubmit, paragraphs, setText } from "../dom.ts";
import type { Plan, Reading } from "../engine/protocol.ts";
import type { Remote } from "../engine/remote.ts";
import type { Session } from "../engine/session.ts";
import { showLines } from "./import-lines.ts";

const chartHeight = 210;

const input = (name: string): HTMLInputElement => byId(`import-${name}`);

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
  private planned: Promise<Plan | undefined> = Promise.resolve(undefined);

  constructor(session: Session, done: () => void) {
    this.session = session;
    this.form.oninput = ({ target }) => {
      if (target === this.series) this.showSeries();
      this.planned = this.plan();
    };
    onSubmit(this.form, async () => {
      const plan = await this.planned;
      if (!plan || plan.problem) return;
      session.edit("import", ...plan.edits);
      done();
    });
  }

  hide(): void {
    this.form.hidden = true;
    this.reading = undefined;
  }

  show(reading: Reading, remote: Remote): void {
    this.reading = reading;
    this.remote = remote;
    this.form.hidden = false;
    for (const part of ["chart", "verdict", "problem"]) byId(`import-${part}`).replaceChildren();
    paragraphs(byId("import-warnings"), []);
    paragraphs(byId("import-statement"), ["Working out the effect…"]);
    byId("import-format").replaceChildren("Read as ", element("strong", {}, reading.formatName), ".");
    this.series.replaceChildren(...reading.series.map(({ name }) => element("option", {}, name)));
    const view = this.session.view;
    input("store").checked =
      view?.name === "choose" || Boolean(view?.groups.some(({ id, active }) => id === "store" && active));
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
    const place = series.measuredAt;
    input(place === "coordinator" ? "coordinator" : "replica").checked = true;
  }

  private async plan(): Promise<Plan | undefined> {
    const { reading, remote } = this;
    if (!reading || !remote) return undefined;
    const chart = byId("import-chart");
    byId("import-quorum").hidden = !input("coordinator").checked;
    byId("import-network").hidden = !input("store").checked || input("coordinator").checked;
    try {
      const plan = await remote.call<Plan>("plan", {
        link: this.session.view?.link,
        series: this.series.selectedIndex,
        coordinator: input("coordinator").checked,
        n: input("n").value,
        w: input("w").value,
        r: input("r").value,
        roundTrip: input("trip").value,
        fit: input("fit").checked,
        store: input("store").checked,
        width: chart.clientWidth,
        height: chartHeight,
        dark: isDark(),
      });
      chart.innerHTML = plan.svg; // the engine escapes all text in it
      setText(byId("import-verdict"), input("fit").checked ? plan.fit : "");
      paragraphs(byId("import-statement"), plan.statement);
      paragraphs(byId("import-warnings"), plan.warnings, "warning");
      setText(byId("import-problem"), plan.problem && asSentence(plan.problem));
      return plan;
    } catch (error) {
      if (reading === this.reading) setText(byId("import-problem"), asSentence(messageOf(error)));
      return undefined;
    }
  }
}
