import { pageAddress } from "../address.ts";
import { asSentence, byId, element, messageOf, setText } from "../dom.ts";
import { withExtras } from "../engine/extras.ts";
import type { Edit, Option } from "../engine/protocol.ts";
import type { Session } from "../engine/session.ts";
import { dialogById } from "./dialog.ts";

const sandbox = "allow-scripts allow-same-origin allow-downloads allow-popups";

const controlOptions: Option[] = [
  { value: "n", label: "n" },
  { value: "w", label: "w" },
  { value: "r", label: "r" },
  { value: "delay", label: "Delay" },
  { value: "play", label: "Playback" },
  { value: "law", label: "Law picker" },
  { value: "store", label: "Real store" },
  { value: "measure", label: "Measure" },
];

const local = location.protocol === "file:" || /^(localhost|127\.\d+\.\d+\.\d+|\[::1\])$/.test(location.hostname);

function snippet(address: string, height: number): string {
  const source = address.replaceAll("&", "&amp;").replaceAll('"', "&quot;");
  const warning = local ? "<!-- This points to a local copy, and works only on the computer that made it. -->\n" : "";
  return `${warning}<iframe src="${source}" title="Quorum Age" width="100%" height="${height}" style="border:0" loading="lazy" sandbox="${sandbox}"></iframe>`;
}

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

function checkboxes(id: string, legend: string, options: Option[]): void {
  const boxes = options.map(({ value, label }) =>
    element("label", { className: "toggle" }, element("input", { type: "checkbox", value }), label),
  );
  byId(id).replaceChildren(element("legend", {}, legend), ...boxes);
}

function ticked(key: string): Edit[] {
  const values = [...byId(`share-${key}`).querySelectorAll<HTMLInputElement>(":checked")].map(({ value }) => value);
  return values.length > 0 ? [{ key, text: values.join(",") }] : [];
}

/** A dialog as large as the window, because iPhones have no Fullscreen API. Where there is one, it adds the rest. */
function fillScreen(code: HTMLElement): void {
  const large = byId<HTMLDialogElement>("large-code");
  const picture = byId("large-code-picture");
  picture.replaceChildren(code.cloneNode(true));
  large.onclick = () => large.close();
  large.onclose = () => {
    picture.replaceChildren();
    if (document.fullscreenElement) void document.exitFullscreen();
  };
  large.showModal();
  picture.requestFullscreen?.().catch(() => {});
}

export function shareDialog(session: Session): void {
  const dialog = dialogById("share");
  const link = byId<HTMLTextAreaElement>("share-link");
  const embed = byId<HTMLTextAreaElement>("share-snippet");
  const theme = byId<HTMLSelectElement>("share-theme");
  const showSnippet = async (): Promise<void> => {
    try {
      const options = [{ key: "theme", text: theme.value }, ...ticked("panels"), ...ticked("controls")];
      const made = await session.call<{ link: string; height: number }>({ call: { name: "snippet", options } });
      embed.value = snippet(`${pageAddress()}#${made.link}`, made.height);
    } catch (error) {
      embed.value = asSentence(messageOf(error));
    }
  };
  const showCode = async (): Promise<void> => {
    const holder = byId("share-qr");
    holder.replaceChildren(element("progress", { ariaLabel: "Drawing the QR code" }));
    try {
      const code = element("div", { role: "img", ariaLabel: "QR code of the link" });
      code.innerHTML = await withExtras((remote) => remote.call<string>("qr", link.value));
      const enlarge = element("button", { type: "button", onclick: () => fillScreen(code) }, "Full screen");
      holder.replaceChildren(code, enlarge);
    } catch (error) {
      holder.replaceChildren(element("p", { className: "hint" }, asSentence(messageOf(error))));
    }
  };

  byId("share-local").hidden = !local;
  byId("copy-link").onclick = () => copy(link, "link");
  byId("copy-snippet").onclick = () => copy(embed, "snippet");
  byId("share-options").onchange = showSnippet;
  theme.onchange = showSnippet;
  byId("open-share").onclick = async () => {
    const panels = (session.view?.panels ?? []).map(({ id, name }) => ({ value: id, label: name }));
    checkboxes("share-panels", "Only these charts", panels);
    checkboxes("share-controls", "Only these controls", controlOptions);
    setText(byId("share-status"), "");
    link.value = `${pageAddress()}#${await session.call<string>({ call: { name: "get" } })}`;
    if (session.view && session.view.theme !== "auto") theme.value = session.view.theme;
    void showCode();
    await showSnippet();
    dialog.showModal();
    byId("copy-link").focus();
  };
}
