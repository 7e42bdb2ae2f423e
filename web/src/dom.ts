type Child = Node | string;
type Properties<T> = Partial<Omit<T, "style" | "dataset">>;

/** Makes an element. Strings become text nodes, so users' text stays text. */
export function element<K extends keyof HTMLElementTagNameMap>(
  tag: K,
  properties: Properties<HTMLElementTagNameMap[K]> = {},
  ...children: Child[]
): HTMLElementTagNameMap[K] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export function byId<T extends HTMLElement = HTMLElement>(id: string): T {
  const found = document.getElementById(id);
  if (!found) throw new Error(`the page has no #${id}`);
  return found as T;
}

export function fromTemplate(id: string): HTMLElement {
  return byId<HTMLTemplateElement>(id).content.firstElementChild?.cloneNode(true) as HTMLElement;
}

export function setText(node: Node, text: string): void {
  if (node.textContent !== text) node.textContent = text;
}

const rendered = new WeakMap<Element, string>();

/** Refills a container, but only when its data has changed. */
export function fill<T>(container: Element, data: T, render: (data: T) => Child[]): void {
  const key = JSON.stringify(data);
  if (rendered.get(container) === key) return;
  rendered.set(container, key);
  container.replaceChildren(...render(data));
}

export function paragraphs(container: Element, texts: string[], className = ""): void {
  fill(container, texts, () => texts.map((text) => element("p", { className }, text)));
}

/** Puts children in order, and leaves those already in place alone so that they keep the focus. */
export function arrange(container: Element, children: Element[]): void {
  for (const old of [...container.children]) if (!children.includes(old)) old.remove();
  children.forEach((child, i) => {
    if (container.children[i] !== child) container.insertBefore(child, container.children[i] ?? null);
  });
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Makes one of the engine's messages stand alone. A leading symbol keeps its case. */
export function asSentence(message: string): string {
  const capital = message.replace(
    /^(the|this|there|that|it|no|line|every|all) /,
    (word) => word.charAt(0).toUpperCase() + word.slice(1),
  );
  return /[.?]$/.test(capital) ? capital : `${capital}.`;
}

export const darkScheme: MediaQueryList = matchMedia("(prefers-color-scheme: dark)");

/** Whether the page is dark now: by the link's theme, or else by the system's. */
export function isDark(): boolean {
  const { theme } = document.documentElement.dataset;
  return theme === "dark" || (theme !== "light" && darkScheme.matches);
}

/**
 * Handles a form through the click on its submit button, which Enter also makes.
 * A sandbox without allow-forms never fires the submit event.
 */
export function onSubmit(form: HTMLElement, handle: () => unknown): void {
  form.addEventListener("click", (event) => {
    if (!(event.target as Element).closest("button[type=submit]")) return;
    event.preventDefault();
    handle();
  });
}
