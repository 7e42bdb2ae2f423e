import { pageAddress } from "../address.ts";
import { asSentence, byId, element, fill, messageOf, setText } from "../dom.ts";
import type { Panel } from "../engine/protocol.ts";
import type { Session } from "../engine/session.ts";
import { dialogById, showInView } from "./dialog.ts";
import { download } from "./download.ts";
import { pngOf, printDensity, screenDensity } from "./png.ts";

type Files = Record<"svg" | "paper" | "pgfplots" | "csv" | "link", string>;

async function fileOf(session: Session, panel: string, format: string, forPaper: boolean): Promise<Blob> {
  const files = await session.call<Files>({ panel, link: pageAddress(), call: { name: "export" } });
  if (format === "csv") return new Blob([files.csv], { type: "text/csv" });
  if (format === "tex") {
    if (!files.pgfplots) throw new Error("this chart has no lines to plot as it stands");
    return new Blob([files.pgfplots], { type: "application/x-tex" });
  }
  const vector = new Blob([forPaper ? files.paper : files.svg], { type: "image/svg+xml" });
  return format === "svg" ? vector : pngOf(vector, files.link, forPaper ? printDensity : screenDensity);
}

export function exportDialog(session: Session): void {
  const dialog = dialogById("export");
  const list = byId("export-list");
  const status = byId("export-status");
  const cancelButton = byId("export-cancel");
  /** The export under way, and the button that asked for it. There is one at a time. */
  let current: { button: HTMLElement } | undefined;

  const setCurrent = (next: typeof current): void => {
    if (document.activeElement === cancelButton) current?.button.focus();
    current = next;
    byId("export-busy").hidden = !next;
    for (const button of list.querySelectorAll("button")) button.ariaDisabled = String(Boolean(next));
  };
  const save = async (button: HTMLElement, panel: string, format: string): Promise<void> => {
    const mine = { button };
    const forPaper = byId<HTMLInputElement>("export-paper").checked && ["svg", "png"].includes(format);
    const name = `quorum-age-${panel}${forPaper ? "-paper" : ""}.${format}`;
    setCurrent(mine);
    setText(status, "Finishing the computation…");
    const file = await fileOf(session, panel, format, forPaper).catch(messageOf);
    if (current !== mine) return; // it was cancelled
    setCurrent(undefined);
    if (file instanceof Blob) download(file, name);
    setText(status, file instanceof Blob ? `Saved ${name}.` : asSentence(file));
  };
  const cancel = (): void => {
    if (!current) return;
    setCurrent(undefined);
    setText(status, "Cancelled. Nothing was saved.");
    void session.call({ call: { name: "cancelExport" } });
  };
  const row = ({ id, name, lines }: Panel): HTMLElement => {
    const formats = lines ? ["TeX", "SVG", "PNG", "CSV"] : ["SVG", "PNG", "CSV"];
    const buttons = formats.map((format) => {
      const button = element("button", { type: "button", ariaLabel: `${name} as ${format}` }, format);
      // A quick export is over before the second click of a double click, whose detail is 2.
      button.onclick = ({ detail }) => {
        if (!current && detail < 2) void save(button, id, format.toLowerCase());
      };
      return button;
    });
    return element("p", { className: "row" }, element("span", {}, name), ...buttons);
  };

  cancelButton.onclick = cancel;
  dialog.addEventListener("close", cancel);
  session.onReply(({ progress }) => {
    if (current && progress !== null) byId<HTMLProgressElement>("export-progress").value = progress;
  });
  session.onView(({ panels }) => fill(list, panels, () => panels.map(row)));
  const open = (): void => {
    byId<HTMLDialogElement>("share").close();
    setText(status, "");
    void showInView(dialog);
  };
  byId("open-export").onclick = open;
  byId("share-export").onclick = open;
}
