import { pageAddress } from "../address.ts";
import { asSentence, byId, element, messageOf, setText } from "../dom.ts";
import type { Panel } from "../engine/protocol.ts";
import type { Session } from "../engine/session.ts";
import { dialogById } from "./dialog.ts";
import { pngOf } from "./png.ts";

/** How long a download may take to start, in milliseconds. */
const downloadGrace = 60_000;

async function fileOf(session: Session, panel: string, format: string): Promise<Blob> {
  const { svg, csv, link } = await session.call<Record<"svg" | "csv" | "link", string>>({
    panel,
    link: pageAddress(),
    call: { name: "export" },
  });
  if (format === "csv") return new Blob([csv], { type: "text/csv" });
  const vector = new Blob([svg], { type: "image/svg+xml" });
  return format === "svg" ? vector : pngOf(vector, link);
}

export function exportDialog(session: Session): void {
  const dialog = dialogById("export");
  const status = byId("export-status");
  const save = async (panel: string, format: string): Promise<void> => {
    setText(status, "Finishing the computation…");
    try {
      const download = `quorum-age-${panel}.${format}`;
      const href = URL.createObjectURL(await fileOf(session, panel, format));
      element("a", { href, download }).click();
      setTimeout(() => URL.revokeObjectURL(href), downloadGrace);
      setText(status, `Saved ${download}.`);
    } catch (error) {
      setText(status, asSentence(messageOf(error)));
    }
  };
  const row = ({ id, name }: Panel): HTMLElement => {
    const buttons = ["SVG", "PNG", "CSV"].map((format) =>
      element(
        "button",
        { type: "button", ariaLabel: `${name} as ${format}`, onclick: () => save(id, format.toLowerCase()) },
        format,
      ),
    );
    return element("p", { className: "row" }, element("span", {}, name), ...buttons);
  };
  byId("open-export").onclick = () => {
    byId("export-list").replaceChildren(...(session.view?.panels ?? []).map(row));
    setText(status, "");
    dialog.showModal();
  };
}
