import { element, fill, setText } from "../dom.ts";
import type { Control } from "../engine/protocol.ts";
import type { Session } from "../engine/session.ts";
import { explained, explaining } from "./glossary.ts";

/** How long typing must pause before the text is tried, in milliseconds. */
const typingPause = 450;
/** Key presses on a slider that follow one another this closely are one gesture. */
const keyPause = 500;

/** A control on the page. `link` is that of the state on screen. */
export interface Widget {
  key: string;
  root: HTMLElement;
  update(control: Control, link: string): void;
  refuse(message: string, link: string): void;
}

/** The inputs of a control. `keep` asks it to leave refused text in place. */
interface Inputs {
  nodes: HTMLElement[];
  update(control: Control, keep: boolean): void;
}

interface Wiring {
  id: string;
  session: Session;
  submit(text: string): void;
  /** True until the engine has answered the last submit. An earlier view must not undo it. */
  waiting(): boolean;
}

/** Brackets a run of edits, so that they make one history entry. */
function gesture(session: Session): { active: boolean; begin(): void; end(): void } {
  return {
    active: false,
    begin() {
      if (!this.active) session.send({ type: "begin" });
      this.active = true;
    },
    end() {
      if (this.active) session.send({ type: "end" });
      this.active = false;
    },
  };
}

const typedIn = new WeakSet<HTMLInputElement>();

/** Replaces what was typed. Its undo steps are then of no use, and only putting the field in anew frees them. */
function overwrite(input: HTMLInputElement, text: string): void {
  input.value = text;
  if (input !== document.activeElement && typedIn.delete(input)) input.replaceWith(input);
}

function field({ id, session, submit, waiting }: Wiring, first: Control): Inputs {
  const wide = first.kind === "field" && !first.narrow && !["older", "seed"].includes(first.key);
  const input = element("input", { type: "text", id, name: first.key, autocomplete: "off", spellcheck: false });
  if (wide) input.className = "wide";
  else input.inputMode = "decimal";
  input.placeholder = first.key === "older" ? "auto" : first.blank;
  const typing = gesture(session);
  let timer: Timer;
  let entered = false;
  const finish = (): void => {
    clearTimeout(timer);
    entered ||= typing.active;
    if (typing.active) submit(input.value);
    typing.end();
  };
  input.oninput = () => {
    typing.begin();
    typedIn.add(input);
    clearTimeout(timer);
    if (input.value.trim() || input.placeholder) timer = setTimeout(() => submit(input.value), typingPause);
  };
  input.onchange = finish;
  input.onblur = finish;
  input.onkeydown = ({ key }) => {
    if (key === "Enter") finish();
  };
  let shown = first.text;
  return {
    nodes: [input],
    update({ text }, keep) {
      entered &&= waiting();
      if (!session.gesturing && text !== shown) typing.active = false; // Back, or a host, has moved on
      if (!typing.active && !entered && !keep && input.value !== text) overwrite(input, text);
      shown = text;
    },
  };
}

function slider(wiring: Wiring, first: Control): Inputs {
  const typed = field(wiring, first);
  const range = element("input", { type: "range", id: `${wiring.id}-slider` });
  const sliding = gesture(wiring.session);
  let stops: number[] = [];
  let latest = first;
  let pressed = false;
  let timer: Timer;
  const show = (): void => {
    stops = latest.stops;
    range.min = stops.length > 0 ? "0" : "1";
    range.max = String(stops.length > 0 ? stops.length - 1 : latest.most);
    range.value = stops.length > 0 ? String(stops.indexOf(Number(latest.text))) : latest.text;
  };
  const release = (): void => {
    clearTimeout(timer);
    pressed = false;
    sliding.end();
  };
  range.onpointerdown = () => {
    pressed = true;
  };
  range.onpointerup = release;
  range.onpointercancel = release;
  range.onblur = release;
  range.oninput = () => {
    sliding.begin();
    wiring.submit(String(stops.length > 0 ? stops[range.valueAsNumber] : range.value));
    clearTimeout(timer);
    if (!pressed) timer = setTimeout(release, keyPause);
  };
  return {
    nodes: [range, ...typed.nodes],
    update(control, keep) {
      latest = control;
      typed.update(control, keep);
      range.ariaLabel = `${control.label} ${control.symbol}`.trim();
      range.ariaValueText = control.text;
      if (!sliding.active && !wiring.waiting()) show();
    },
  };
}

function choice({ id, submit, waiting }: Wiring): Inputs {
  const select = element("select", { id, onchange: () => submit(select.value) });
  return {
    nodes: [select],
    update({ options, text }) {
      fill(select, options, () => options.map(({ value, label }) => element("option", { value }, label)));
      if (!waiting() && select.value !== text) select.value = text;
    },
  };
}

function segmented({ id, submit }: Wiring, first: Control): Inputs {
  const buttons = first.options.map(({ value, label }) =>
    element("button", { type: "button", value, onclick: () => submit(value) }, label),
  );
  return {
    nodes: [element("div", { id, className: "segments", role: "group", ariaLabel: first.label }, ...buttons)],
    update({ text }) {
      for (const button of buttons) button.ariaPressed = String(button.value === text);
    },
  };
}

function toggle({ id, submit, waiting }: Wiring, { options, label }: Control): Inputs {
  const box = element("input", {
    type: "checkbox",
    id,
    onchange: () => submit(options[Number(box.checked)]?.value ?? ""),
  });
  return {
    nodes: [element("label", { className: "toggle" }, box, label)],
    update({ text }) {
      if (!waiting()) box.checked = text === options[1]?.value;
    },
  };
}

/** Text of several lines, which stays as it was pasted. */
function pasted({ id, submit }: Wiring): Inputs {
  const area = element("textarea", { id, rows: 3, wrap: "off", spellcheck: false });
  const use = element("button", { type: "button", onclick: () => submit(area.value) }, "Use this table");
  return { nodes: [area, use], update() {} };
}

function button({ id, submit }: Wiring, { label, text, hint }: Control): Inputs {
  return {
    nodes: [
      explaining(element("button", { type: "button", id: id + text, title: hint, onclick: () => submit(text) }, label)),
    ],
    update() {},
  };
}

export function makeInput(first: Control, session: Session, openImport: () => void): Widget {
  const { key, kind } = first;
  const id = `control-${key.replace(".", "-")}`;
  const label = element("label", { htmlFor: id });
  const hint = element("p", { className: "hint" });
  const error = element("p", { className: "error", id: `${id}-error`, role: "alert" });
  let refusedAt: string | undefined;
  const submit = (text: string): void => {
    refusedAt = undefined;
    if (key === "import") openImport();
    else session.edit(key, { key, text });
  };
  const wiring = { id, session, submit, waiting: () => session.awaits(key) };
  const inputs = { slider, field, choice, switch: segmented, toggle, pasted, button }[kind](wiring, first);
  const labelled = kind === "slider" || kind === "field" || kind === "choice" || kind === "pasted";
  const root = element(
    "div",
    { className: `control ${kind}` },
    ...(labelled ? [label] : []),
    ...inputs.nodes,
    hint,
    error,
  );
  const input = root.querySelector("input[type=text]");
  input?.setAttribute("aria-describedby", error.id);
  let current = first;
  let refusal = "";
  /** The value in force is told afresh with each view, as a refusal takes back what was typed before it. */
  const showRefusal = (): void => {
    const kept = input && current.text && current.text.length < 20;
    setText(error, kept ? `${refusal} The results still use ${current.text}.` : refusal);
  };
  return {
    key,
    root,
    update(control, link) {
      if (refusedAt !== link) {
        refusedAt = undefined;
        setText(error, "");
        input?.removeAttribute("aria-invalid");
      }
      if (
        control.text !== current.text &&
        control.key in { w: 0, r: 0 } &&
        session.view?.notices.some((text) => text.startsWith(`${key} `))
      ) {
        input?.animate({ outline: ["3px solid var(--lost)", "3px solid transparent"] }, 1200);
      }
      current = control;
      if (refusedAt !== undefined) showRefusal();
      fill(label, [control.label, control.symbol], () => [
        ...explained(`${control.label} `),
        element("var", {}, control.symbol),
      ]);
      fill(hint, kind === "button" ? "" : control.hint, (text) => (text ? explained(text) : []));
      inputs.update(control, refusedAt !== undefined);
    },
    refuse(message, link) {
      if (wiring.waiting()) return; // newer text has taken its place
      refusedAt = link;
      inputs.update(current, true);
      refusal = message;
      showRefusal();
      input?.setAttribute("aria-invalid", "true");
    },
  };
}
