import { byId, setText } from "../dom.ts";
import type { Session } from "../engine/session.ts";

/** Shows the progress of running jobs, with a button that stops and resumes them. Before that, of the download. */
export function showWork(session: Session): void {
  const bar = byId<HTMLProgressElement>("work-progress");
  const toggle = byId("work-toggle");
  let stopped = false;
  toggle.onclick = () => session.send({ type: stopped ? "resume" : "halt" });
  session.onReply(({ progress, halted }) => {
    stopped = halted && progress === null;
    byId("work").toggleAttribute("hidden", progress === null && !halted);
    bar.toggleAttribute("hidden", stopped);
    if (progress !== null && bar.value !== progress) bar.value = progress;
    setText(byId("work-text"), session.early ? "Loading" : stopped ? "Unfinished" : "Refining");
    toggle.toggleAttribute("hidden", session.early);
    document.body.classList.toggle("early", session.early);
    document.body.classList.toggle("outdated", session.outdated);
    setText(toggle, stopped ? "Resume" : "Stop");
  });
}
