// The script that turns a lesson's Markdown into elements. The text may be a stranger's, so
// no HTML is ever parsed: each element is made here, from a token.
import MarkdownIt, { type InlineState, type Token } from "../../vendor/markdown-it/markdown-it.esm.min.mjs";
import { element } from "../dom.ts";
import { formula } from "./tex.ts";

export interface Prose {
  blocks(markdown: string): Node[];
  /** For a place that has room for no paragraphs. */
  line(markdown: string): Node[];
}

/** As in Pandoc, "$5 or $6" is no formula: single dollars hug their TeX, and no digit follows. */
const texPattern = /^\$\$((?:\\.|[^\\$])+)\$\$|^\$(?!\s)((?:\\.|[^\\$])*?(?:\\.|[^\\$\s]))\$(?!\d)/s;

function readTex(state: InlineState, silent: boolean): boolean {
  if (state.src[state.pos] !== "$") return false;
  const found = texPattern.exec(state.src.slice(state.pos, state.posMax));
  if (!found) return false;
  const [whole, display, inline = ""] = found;
  if (!silent) state.push(display ? "display_tex" : "tex", "", 0).content = display ?? inline;
  state.pos += whole.length;
  return true;
}

const parser = new MarkdownIt({ html: false }).disable(["image"]);
parser.validateLink = (url) => /^https?:\/\//i.test(url);
parser.inline.ruler.before("escape", "tex", readTex);

function container(token: Token): HTMLElement {
  if (token.type === "link_open") {
    const href = String(token.attrGet("href"));
    if (!parser.validateLink(href)) return element("span"); // as for an empty address, which the parser lets through
    return element("a", { href, title: href, target: "_blank", rel: "noopener noreferrer nofollow" });
  }
  if (token.type === "ordered_list_open") return element("ol", { start: Number(token.attrGet("start") ?? 1) });
  if (token.type === "heading_open") return element("h3"); // the lesson's title is an h2
  return document.createElement(token.hidden ? "span" : token.tag);
}

function leaf(token: Token): (Node | string)[] {
  switch (token.type) {
    case "inline":
      return nodesOf(token.children ?? []);
    case "tex":
    case "display_tex":
      return [formula(token.content, token.type === "display_tex")];
    case "code_inline":
      return [element("code", {}, token.content)];
    case "code_block":
    case "fence":
      return [element("pre", {}, token.content)];
    case "hardbreak":
      return [element("br")];
    case "hr":
      return [element("hr")];
    case "softbreak":
      return [" "];
    default:
      return [token.content];
  }
}

function nodesOf(tokens: Token[]): Node[] {
  const root = element("div");
  let parent: HTMLElement = root;
  for (const token of tokens) {
    if (token.nesting === 1) parent = parent.appendChild(container(token));
    else if (token.nesting === -1) parent = parent.parentElement ?? root;
    else parent.append(...leaf(token));
  }
  return [...root.childNodes];
}

/** Inside $$…$$, a line that starts with "+" or "-" would begin a list. */
function joinFormulaLines(markdown: string): string {
  return markdown.replace(/\$\$[^$]+\$\$/g, (tex) => tex.replaceAll("\n", " "));
}

window.quorumProse = {
  blocks: (markdown) => nodesOf(parser.parse(joinFormulaLines(markdown), {})),
  line: (markdown) => nodesOf(parser.parseInline(markdown, {})),
};
