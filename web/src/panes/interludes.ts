import { addressedLink, framed } from "../address.ts";
import { browserSuffices } from "../browser.ts";
import { asSentence, byId, onSubmit, setText } from "../dom.ts";
import type { Session } from "../engine/session.ts";

const needsServer =
  "This edition needs a web server, because a page opened from a disk may not load its other parts. " +
  "Upload its folder to any static host. To try it here, run “python3 -m http.server -b 127.0.0.1” in that folder, " +
  "and open the address that it prints.";

/**
 * Shows what stands in for the calculator: the download, a failure, or a bad
 * link. Returns the function that starts the engine.
 */
export function showInterludes(session: Session): () => void {
  const field = byId<HTMLTextAreaElement>("bad-link-field");
  const enter = (state: "loading" | "failure" | "bad-link" | "ready"): void => {
    document.body.dataset.state = state;
    for (const id of ["loading", "failure", "bad-link"]) byId(id).hidden = id !== state;
  };
  const fromFile = location.protocol === "file:";
  const hosted = "url" in byId("asset-worker").dataset;
  document.body.classList.add("started");
  document.body.classList.toggle("embed", framed); // until the engine has read the link

  // A guess, so that a themed embed does not load in the wrong colours.
  document.documentElement.dataset.theme = addressedLink().match(/theme=(light|dark)/)?.[1];

  session.onLoading = (share) => {
    byId<HTMLProgressElement>("loading-progress").value = share;
    if (!session.view && document.body.dataset.state === "ready") enter("loading"); // the first picture was withdrawn
  };
  session.onFailure = (message) => {
    setText(byId("failure-text"), message);
    enter("failure");
  };
  let retries = 0;
  byId("failure-retry").onclick = () => {
    if (++retries > 1) location.reload(); // the page itself may be from an older release
    enter("loading");
    void session.start();
  };

  session.onReply(({ view }) => {
    if (!view) return;
    document.documentElement.dataset.theme = view.theme;
    const problem = view.problem.split("\n").map(asSentence).join("\n");
    if (view.problem && (byId("bad-link").hidden || byId("bad-link-text").textContent !== problem))
      field.value = addressedLink();
    setText(byId("bad-link-text"), view.problem && problem);
    enter(view.problem ? "bad-link" : "ready");
  });
  const go = (link: string): void => location[framed ? "replace" : "assign"](`#${link.trim().replace(/^#/, "")}`);
  onSubmit(byId("bad-link"), () => go(field.value));
  byId("bad-link-reset").onclick = () => go(session.view?.fallback ?? "");

  return () => {
    if (!browserSuffices()) {
      byId("failure-retry").hidden = true;
      return session.fail(`This browser is too old, or has WebAssembly turned off. ${byId("browsers").textContent}`);
    }
    if (fromFile && hosted) {
      byId("failure-retry").hidden = true;
      return session.fail(needsServer);
    }
    if (self.origin !== "null" || fromFile) return void session.start();
    const link = byId<HTMLAnchorElement>("failure-link");
    Object.assign(link, { href: location.href, textContent: location.href, hidden: false });
    byId("failure-retry").hidden = true;
    session.fail(
      "Quorum Age cannot run in this frame: its sandbox needs the permission allow-same-origin. Open its link instead:",
    );
  };
}
