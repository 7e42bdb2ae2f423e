import { pageAddress } from "../address.ts";
import { byId, element, fill } from "../dom.ts";
import type { Session } from "../engine/session.ts";

/** The ways to another state: the views, the presets, and an embed's link to the full page. */
export function showNavigation(session: Session): void {
  const tabs = [...byId("views").querySelectorAll("button")];
  for (const tab of tabs) tab.onclick = () => session.edit("view", { key: "view", text: tab.dataset.view ?? "" });
  const preset = byId<HTMLSelectElement>("preset");
  let presetLink: string | undefined; // of the state that the chosen preset opened
  preset.onchange = () => {
    if (!preset.value) return;
    presetLink = "";
    session.edit("preset", { key: "preset", text: preset.value });
    void session.call<string>({ call: { name: "get" } }).then((link) => {
      presetLink = link;
    });
  };

  session.onView((view) => {
    document.body.dataset.view = view.name;
    document.body.classList.toggle("chosen", view.chosen);
    document.body.classList.toggle("detailed", view.details);
    for (const tab of tabs) tab.ariaCurrent = tab.dataset.view === view.name ? "page" : null;
    byId<HTMLAnchorElement>("open-full").href = `${pageAddress()}#${view.fullLink}`;
    fill(preset, view.presets, (presets) =>
      [{ value: "", label: "Open a preset…" }, ...presets].map(({ value, label }) =>
        element("option", { value }, label),
      ),
    );
    if (presetLink && presetLink !== view.link) {
      preset.value = "";
      presetLink = undefined;
    }
  });
}
