import temmlStyle from "../../vendor/temml/Temml-Local.css";
import { element, messageOf } from "../dom.ts";

/** web/site/prose.go puts Temml's own build ahead of this script. */
declare const temml: {
  render(
    tex: string,
    into: HTMLElement,
    options: { displayMode: boolean; throwOnError: boolean; trust: boolean; maxSize: [em: number, pt: number] },
  ): void;
};

const sheet = new CSSStyleSheet();
sheet.replaceSync(temmlStyle);

/**
 * TeX as MathML. It stands in a shadow tree, which keeps Temml's style from the page's own
 * formulas, and an author's \label from the page's ids.
 */
export function formula(tex: string, display: boolean): HTMLElement {
  const drawn = element("span");
  try {
    // Without trust, Temml refuses the commands that make links, images, classes and styles.
    temml.render(tex, drawn, { displayMode: display, throwOnError: true, trust: false, maxSize: [10, 100] });
  } catch (error) {
    return element(
      "code",
      { className: "error" },
      `${tex} (${messageOf(error)
        .replace(/ at (position|end).*/s, "")
        .trim()})`,
    );
  }
  for (const reference of drawn.querySelectorAll("[href]")) reference.removeAttribute("href"); // \ref would change the page's link
  const host = element("span", { className: display ? "tex display" : "tex" });
  const shadow = host.attachShadow({ mode: "open" });
  shadow.adoptedStyleSheets = [sheet];
  shadow.append(...drawn.childNodes);
  return host;
}
