import { arrange, element, fromTemplate, setText } from "../dom.ts";
import type { Handle, Picture } from "../engine/protocol.ts";

/** One chart's place in the page: its caption, its description and its drag handles. */
export class Figure {
  readonly root: HTMLElement;
  /** Where the chart is painted, by the canvas behind it or by SVG inside it. */
  readonly plot = element("div", { className: "plot" });
  readonly tools = element("span", { className: "tools" });
  readonly extras = element("span", { className: "tools" });

  private readonly title = element("span", { className: "title" });
  private readonly tableButton = fromTemplate("table-button");
  private readonly vector = element("div", { className: "vector" });
  private readonly handleLayer = element("div");
  private readonly handles = new Map<string, HTMLElement>();
  private shownHandles = "";

  constructor(id: string, openTable: () => void) {
    this.tableButton.onclick = openTable;
    this.tableButton.classList.add("table");
    this.plot.append(this.vector, this.handleLayer);
    const caption = element("figcaption", {}, this.title, this.tools, this.extras, this.tableButton);
    this.root = element("figure", { id: `chart-${id}` }, caption, this.plot);
  }

  show({ title, description, svg, handles }: Picture): void {
    if (this.title.textContent !== title) this.tableButton.ariaLabel = `Data table: ${title}`;
    setText(this.title, title);
    // It has a role only once it has a description. An image would hide its buttons from a screen reader.
    const role = handles.some(({ label }) => label) ? "group" : "img";
    if (this.plot.ariaLabel !== description || this.plot.role !== role)
      Object.assign(this.plot, { role, ariaLabel: description });
    if (svg) this.vector.innerHTML = svg; // the engine escapes all text in it
    const key = JSON.stringify(handles);
    if (key !== this.shownHandles)
      arrange(
        this.handleLayer,
        handles.map((handle) => this.place(handle)),
      );
    this.shownHandles = key;
  }

  clearVector(): void {
    this.vector.replaceChildren();
  }

  private place({ name, box, wide, label }: Handle): HTMLElement {
    const handle =
      this.handles.get(name) ?? element(label ? "button" : "div", { className: wide ? "surface" : "handle" });
    this.handles.set(name, handle);
    handle.dataset.handle = name;
    handle.ariaLabel = label || null;
    Object.assign(handle.style, {
      left: `${box.left}px`,
      top: `${box.top}px`,
      width: `${box.right - box.left}px`,
      height: `${box.bottom - box.top}px`,
    });
    return handle;
  }
}
