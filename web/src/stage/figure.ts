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
    // It is an image only once it has a description.
    if (this.plot.ariaLabel !== description) Object.assign(this.plot, { role: "img", ariaLabel: description });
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

  private place({ name, box, wide }: Handle): HTMLElement {
    const handle = this.handles.get(name) ?? element("div", { className: wide ? "surface" : "handle" });
    this.handles.set(name, handle);
    handle.dataset.handle = name;
    Object.assign(handle.style, {
      left: `${box.left}px`,
      top: `${box.top}px`,
      width: `${box.right - box.left}px`,
      height: `${box.bottom - box.top}px`,
    });
    return handle;
  }
}
