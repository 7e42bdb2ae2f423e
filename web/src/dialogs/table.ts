import { byId, fill, setText } from "../dom.ts";
import type { Table } from "../engine/protocol.ts";
import type { Session } from "../engine/session.ts";
import { tableOf } from "../panes/numbers.ts";
import { dialogById, showInView } from "./dialog.ts";

/** Returns the function that shows a chart's data. */
export function tableDialog(session: Session): (panel: string, description: string) => void {
  const dialog = dialogById("table");
  let shown = "";
  const load = async (): Promise<void> => {
    const table = await session.call<Table>({ panel: shown, call: { name: "table" } });
    setText(byId("table-title"), table.title);
    fill(byId("table-body"), table, tableOf);
  };
  session.onReply(({ view, progress }) => {
    if (dialog.open && view && progress === null) load().catch(() => dialog.close());
  });
  return async (panel, description) => {
    shown = panel;
    setText(byId("table-description"), description);
    await load();
    await showInView(dialog);
  };
}
