import { asSentence, byId, messageOf, setText } from "../dom.ts";
import type { Session } from "../engine/session.ts";
import { loadAuthoring, loadProse } from "../on-request.ts";

/** Makes the buttons work that open the editor of lessons and the answer key, which load at the first press. */
export function offerAuthoring(session: Session): void {
  const offer = (id: string, dialog: "editor" | "homework", status: string): void => {
    byId(id).onclick = async () => {
      setText(byId(status), "Loading…");
      try {
        const [authoring, prose] = await Promise.all([loadAuthoring(), loadProse()]);
        await authoring[dialog](session, prose);
        byId<HTMLDialogElement>("share").close();
        setText(byId(status), "");
      } catch (error) {
        setText(byId(status), asSentence(`this failed to open (${messageOf(error)}): try again`));
      }
    };
  };
  offer("write-lesson", "editor", "authoring-status");
  offer("set-homework", "homework", "authoring-status");
  offer("share-lesson", "editor", "share-status");
}
