// The script of a lecturer's two dialogs. Each is built when it is first opened.
import style from "../../style/authoring.css";
import type { Session } from "../engine/session.ts";
import type { Prose } from "../prose/main.ts";
import { Editor } from "./editor.ts";
import { homeworkDialog } from "./homework.ts";

export type Authoring = Record<"editor" | "homework", (session: Session, prose: Prose) => Promise<void>>;

const sheet = new CSSStyleSheet();
sheet.replaceSync(style);
document.adoptedStyleSheets = [...document.adoptedStyleSheets, sheet];

let editor: Editor | undefined;
let openHomework: (() => Promise<void>) | undefined;

window.quorumAuthoring = {
  editor(session, prose) {
    editor ??= new Editor(session, prose);
    return editor.open();
  },
  homework(session) {
    openHomework ??= homeworkDialog(session);
    return openHomework();
  },
};
