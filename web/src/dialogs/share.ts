import { pageAddress } from "../address.ts";
import { asSentence, byId, element, fill, messageOf, setText } from "../dom.ts";
import { Ruler } from "../embed/ruler.ts";
import { snippet } from "../embed/snippet.ts";
import { withExtras } from "../engine/extras.ts";
import type { Edit, View } from "../engine/protocol.ts";
import type { Session } from "../engine/session.ts";
import { dialogById, showInView } from "./dialog.ts";

/** Mirrors `embedding` in wasm/internal/session/share.go. */
interface Embedding {
  view: View;
  panels: Box[];
  controls: Box[];
}

interface Box {
  value: string;
  label: string;
  ticked: boolean;
  idle: boolean;
}

const local = location.protocol === "file:" || /^(localhost|127\.\d+\.\d+\.\d+|\[::1\])$/.test(location.hostname);

/** The dialog waits this many milliseconds for the snippet, so that it usually opens whole. */
const openingWait = 1500;
const localWarning = "<!-- This points to a local copy, and works only on the computer that made it. -->\n";

async function copy(field: HTMLTextAreaElement, what: string): Promise<void> {
  try {
    await navigator.clipboard.writeText(field.value);
    setText(
      byId("share-status"),
      `The ${what} is copied.${local ? " It is local: it works only on this computer." : ""}`,
    );
  } catch {
    field.focus();
    field.select();
    setText(byId("share-status"), `The clipboard is not allowed here. The ${what} is selected: press Ctrl+C or ⌘C.`);
  }
}

function inputsOf(key: string): HTMLInputElement[] {
  return [...byId(`share-${key}`).querySelectorAll("input")];
}

/** Ticks what the link lists. The user's own ticks stay for as long as the link lists the same. */
function offer(key: string, legend: string, boxes: Box[]): void {
  const listed = boxes.map(({ value, label, ticked }) => ({ value, label, checked: ticked }));
  fill(byId(`share-${key}`), listed, () => [
    element("legend", {}, legend),
    ...listed.map(({ value, label, checked }) =>
      element("label", { className: "toggle" }, element("input", { type: "checkbox", value, checked }), label),
    ),
  ]);
}

function ticked(key: string): Edit {
  const values = inputsOf(key).flatMap(({ checked, value }) => (checked ? [value] : []));
  return { key, text: values.join(",") };
}

/** "None" and the other controls rule each other out. */
function untickRivals({ target }: Event): void {
  const { value } = target as HTMLInputElement;
  for (const other of inputsOf("controls")) {
    if ((other.value === "none") !== (value === "none")) other.checked = false;
  }
}

function hideIdle(controls: Box[]): void {
  for (const input of inputsOf("controls")) {
    const idle = controls.some(({ value, idle }) => idle && value === input.value);
    input.parentElement?.toggleAttribute("hidden", idle);
  }
}

/** A dialog as large as the window, because iPhones have no Fullscreen API. Where there is one, it adds the rest. */
async function fillScreen(code: HTMLElement): Promise<void> {
  const large = byId<HTMLDialogElement>("large-code");
  const picture = byId("large-code-picture");
  picture.replaceChildren(code.cloneNode(true));
  large.onclick = () => large.close();
  large.onclose = () => {
    picture.replaceChildren();
    if (document.fullscreenElement) void document.exitFullscreen();
  };
  await showInView(large);
  picture.requestFullscreen?.().catch(() => {});
}

async function showCode(link: string): Promise<void> {
  // Of two links in quick succession, the first then draws into an element that has left the page.
  const waiting = element("progress", { ariaLabel: "Drawing the QR code" });
  byId("share-qr").replaceChildren(waiting);
  try {
    const code = element("div", { role: "img", ariaLabel: "QR code of the link" });
    code.innerHTML = await withExtras((remote) => remote.call<string>("qr", link));
    waiting.replaceWith(code, element("button", { type: "button", onclick: () => fillScreen(code) }, "Full screen"));
  } catch (error) {
    waiting.replaceWith(element("p", { className: "hint" }, asSentence(messageOf(error))));
  }
}

/** Makes a task run one at a time. Asked for while it runs, it runs once more. */
function oneAtATime(task: () => Promise<void>): () => Promise<void> {
  let last = Promise.resolve();
  let queued = false;
  return () => {
    if (queued) return last;
    queued = true;
    last = last.then(() => {
      queued = false;
      return task();
    });
    return last;
  };
}

export function shareDialog(session: Session): void {
  const dialog = dialogById("share");
  const link = byId<HTMLTextAreaElement>("share-link");
  const embed = byId<HTMLTextAreaElement>("share-snippet");
  const theme = byId<HTMLSelectElement>("share-theme");
  const follow = byId<HTMLInputElement>("share-follow");
  const copySnippet = byId<HTMLButtonElement>("copy-snippet");
  const ruler = new Ruler();
  /** True from the press on Share until the dialog closes. */
  let inUse = false;
  const embedding = (options: Edit[]): Promise<Embedding> => session.call({ call: { name: "snippet", options } });

  const writeSnippet = async (): Promise<string> => {
    const asLinked = await embedding([]);
    offer("panels", "Only these charts", asLinked.panels);
    offer("controls", "Only these controls", asLinked.controls);
    const { view, controls } = await embedding([
      { key: "theme", text: theme.value },
      ticked("panels"),
      ticked("controls"),
    ]);
    hideIdle(controls);
    const html = snippet(`${pageAddress()}#${view.link}`, await ruler.measure(view), follow.checked);
    return local ? localWarning + html : html;
  };
  const showSnippet = oneAtATime(async () => {
    const text = inUse ? await writeSnippet().catch((error) => asSentence(messageOf(error))) : "";
    if (embed.value !== text) embed.value = text; // or a selection in it would be lost
    copySnippet.disabled = text === "";
    if (!inUse) ruler.putAway();
  });

  let linkedTheme = "auto";
  const showLink = (view: View): void => {
    link.value = `${pageAddress()}#${view.link}`;
    if (view.theme !== linkedTheme && view.theme !== "auto") theme.value = view.theme;
    linkedTheme = view.theme;
    setText(byId("share-status"), "");
    void showCode(link.value);
  };

  byId("share-local").hidden = !local;
  byId("copy-link").onclick = () => copy(link, "link");
  copySnippet.onclick = () => copy(embed, "snippet");
  byId("share-controls").onchange = untickRivals;
  dialog.onchange = showSnippet;
  dialog.addEventListener("close", () => {
    inUse = dialog.open;
    void showSnippet();
  });

  // Back changes the state beneath the open dialog, and a finished simulation may lengthen the answer.
  session.onReply(({ view, progress }) => {
    if (!dialog.open || !view) return;
    if (view.problem) return dialog.close();
    const moved = link.value !== `${pageAddress()}#${view.link}`;
    if (moved) showLink(view);
    if (moved || progress === null) void showSnippet();
  });
  byId("open-share").onclick = async () => {
    inUse = true;
    await session.call({ call: { name: "get" } }); // so that the view is that of the last edit
    if (session.view) showLink(session.view);
    await Promise.race([showSnippet(), new Promise((resolve) => setTimeout(resolve, openingWait))]);
    await showInView(dialog);
    byId("copy-link").focus();
  };
}
