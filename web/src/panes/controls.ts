import { arrange, asSentence, byId, element, paragraphs } from "../dom.ts";
import type { Control, Group } from "../engine/protocol.ts";
import type { Session } from "../engine/session.ts";
import { makeInput, type Widget } from "./inputs.ts";

interface GroupBox {
  root: HTMLElement;
  body: HTMLElement;
  active: boolean;
}

function makeBox({ id, title, folded }: Group): GroupBox {
  const body = element("div", { className: "group-body" });
  const root = folded
    ? element("details", {}, element("summary", {}, title), body)
    : element("fieldset", {}, element("legend", {}, title), body);
  Object.assign(root, { id: `group-${id}`, className: "group" });
  return { root, body, active: false };
}

/**
 * Builds the controls that the engine lists. A group named after a chart goes
 * into that chart's caption, which toolsOf finds.
 */
export function showControls(session: Session, toolsOf: (id: string) => HTMLElement, openImport: () => void): void {
  const boxes = new Map<string, GroupBox>();
  const settings = byId<HTMLDetailsElement>("settings");
  // The browser's history and its undo stack hold on to inputs that leave the page, so each is made only once.
  const made = new Map<string, Widget>();
  let widgets = new Map<string, Widget>();
  let captions: HTMLElement[] = [];

  const identity = ({ kind, key, text, label, options }: Control): string =>
    JSON.stringify([kind, key, { button: [text, label], switch: options, toggle: [label, options] }[kind as string]]);

  const widgetOf = (source: string): Widget | undefined => [...widgets.values()].find(({ key }) => key === source);

  /** A notice stands where the user is looking: by the control that they used, or else in the answer. */
  const notices = byId("notices");
  const notify = (texts: string[], source: string): void => {
    const home = widgetOf(source)?.root.closest(".group") ?? byId("answer");
    if (notices.parentElement !== home) home.append(notices);
    paragraphs(notices, texts, "warning");
  };

  // Refusals come first, so that the view which follows leaves their text in place.
  session.onReply(({ refusals }) => {
    for (const { source, message } of refusals) {
      const widget = widgetOf(source);
      if (widget) widget.refuse(asSentence(message), session.view?.link ?? "");
      else notify([asSentence(message)], source);
    }
  });

  session.onView((view) => {
    const kept = new Map<string, Widget>();
    const roots = (group: Group): HTMLElement[] =>
      group.controls.map((control) => {
        const widget = made.get(identity(control)) ?? makeInput(control, session, openImport);
        made.set(identity(control), widget);
        kept.set(identity(control), widget);
        widget.update(control, view.link);
        return widget.root;
      });

    const side: HTMLElement[] = [];
    const further: HTMLElement[] = [];
    const filled: HTMLElement[] = [];
    for (const group of view.groups) {
      if (!group.title) {
        filled.push(toolsOf(group.id));
        arrange(toolsOf(group.id), roots(group));
        continue;
      }
      const box = boxes.get(group.id) ?? makeBox(group);
      boxes.set(group.id, box);
      if (group.active && !box.active && view.name === "explore") {
        if (group.folded) box.root.toggleAttribute("open", true);
        if (group.further) settings.open = true;
      }
      box.active = group.active;
      box.root.classList.toggle("active", group.active);
      arrange(box.body, roots(group));
      (group.further ? further : side).push(box.root);
    }
    for (const caption of captions) if (!filled.includes(caption)) caption.replaceChildren();
    arrange(byId("basic-controls"), side);
    arrange(byId("further-controls"), further);
    settings.hidden = view.name !== "explore" || view.embed;
    widgets = kept;
    captions = filled;
    notify(view.notices, view.source);
  });
}
