// The script that turns a lesson's Markdown into elements. The text may be a stranger's, so
// no HTML is ever parsed: each element is made here, from a token.
import { Lexer, Marked, type MarkedToken, type Token, type Tokens } from "../../vendor/marked/marked.esm.js";
import { element } from "../dom.ts";
import { formula } from "./tex.ts";

export interface Prose {
  blocks(markdown: string): Child[];
  /** For a place that has room for no paragraphs. */
  line(markdown: string): Child[];
}

type Child = Node | string;

interface TexToken {
  type: "tex";
  raw: string;
  tex: string;
  display: boolean;
}

/** As in Pandoc, "$5 or $6" is no formula: single dollars hug their TeX, and no digit follows. */
const anyTex = /\$\$((?:\\.|[^\\$])+)\$\$|\$(?!\s)((?:\\.|[^\\$])*?(?:\\.|[^\\$\s]))\$(?!\d)/gs;
const leadingTex = new RegExp(`^(?:${anyTex.source})`, "s");

function readTex(source: string): TexToken | undefined {
  const found = leadingTex.exec(source);
  if (!found) return undefined;
  const [raw, display, inline = ""] = found;
  return { type: "tex", raw, tex: display ?? inline, display: display !== undefined };
}

/** Hides formulas from the search for emphasis, which would take their * and _ for its own. */
function maskTex(source: string): string {
  return source.replace(anyTex, (tex) => "a".repeat(tex.length));
}

const { defaults: options } = new Marked({
  tokenizer: { html: () => undefined, tag: () => undefined }, // raw HTML is off
  hooks: { emStrongMask: maskTex },
  extensions: [{ name: "tex", level: "inline", start: (source) => source.indexOf("$"), tokenizer: readTex }],
});

function link({ href, raw, tokens }: Tokens.Link): Child {
  if (!/^https?:\/\//i.test(href)) return raw;
  const attributes = { href, title: href, target: "_blank", rel: "noopener noreferrer nofollow" };
  return element("a", attributes, ...nodesOf(tokens));
}

function list({ ordered, start, items }: Tokens.List): Child {
  const entries = items.map(({ tokens }) => element("li", {}, ...nodesOf(tokens)));
  return ordered ? element("ol", { start: Number(start) }, ...entries) : element("ul", {}, ...entries);
}

function table({ header, rows }: Tokens.Table): Child {
  const row = (tag: "th" | "td", cells: Tokens.TableCell[]): Node =>
    element("tr", {}, ...cells.map(({ tokens }) => element(tag, {}, ...nodesOf(tokens))));
  const body = element("tbody", {}, ...rows.map((cells) => row("td", cells)));
  return element("table", {}, element("thead", {}, row("th", header)), body);
}

/** Any other token, such as an image, stands as it was typed. */
function nodeOf(token: MarkedToken | TexToken): Child {
  switch (token.type) {
    case "space":
    case "def":
      return "";
    case "text":
      return token.tokens ? element("span", {}, ...nodesOf(token.tokens)) : token.text;
    case "escape":
      return token.text;
    case "paragraph":
      return element("p", {}, ...nodesOf(token.tokens));
    case "heading":
      return element("h3", {}, ...nodesOf(token.tokens)); // the lesson's title is an h2
    case "blockquote":
    case "strong":
    case "em":
    case "del":
      return element(token.type, {}, ...nodesOf(token.tokens));
    case "br":
    case "hr":
      return element(token.type);
    case "codespan":
      return element("code", {}, token.text);
    case "code":
      return element("pre", {}, token.text);
    case "link":
      return link(token);
    case "list":
      return list(token);
    case "table":
      return table(token);
    case "tex":
      return formula(token.tex, token.display);
    default:
      return token.raw;
  }
}

function nodesOf(tokens: Token[]): Child[] {
  return (tokens as (MarkedToken | TexToken)[]).map(nodeOf);
}

/** Inside $$…$$, a line that starts with "+" or "-" would begin a list. */
function joinFormulaLines(markdown: string): string {
  return markdown.replace(/\$\$[^$]+\$\$/g, (tex) => tex.replaceAll("\n", " "));
}

/** Thousands of nested quotes overflow the stack. The text is then shown as it was typed. */
function rendered(markdown: string, read: (markdown: string) => Token[]): Child[] {
  try {
    return nodesOf(read(joinFormulaLines(markdown)));
  } catch {
    return [markdown];
  }
}

window.quorumProse = {
  blocks: (markdown) => rendered(markdown, (text) => Lexer.lex(text, options)),
  line: (markdown) => rendered(markdown, (text) => Lexer.lexInline(text, options)),
};
