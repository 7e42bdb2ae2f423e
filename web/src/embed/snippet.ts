import type { Step } from "./ruler.ts";

const sandbox = "allow-scripts allow-same-origin allow-downloads allow-popups";

/** The charts can take up this many spare pixels, so a smaller saving is not worth a step. */
const slack = 130;

const followingScript = `<script>
addEventListener("message", ({ source, data }) => {
  if (data?.type !== "quorum-age:height") return;
  for (const frame of document.querySelectorAll("iframe[data-follow-height]")) {
    if (frame.contentWindow === source) frame.style.height = data.height + "px";
  }
});
</script>`;

/** Keeps the steps at which a frame can become much shorter, and stay so at every greater width. */
function falling(steps: Step[]): Step[] {
  const kept: Step[] = [];
  for (const [i, { width }] of steps.entries()) {
    const height = Math.max(...steps.slice(i).map((step) => step.height));
    const last = kept.at(-1);
    if (!last || height < last.height - slack) kept.push({ width, height });
  }
  return kept;
}

/**
 * A CSS height that follows the frame's width in steps, with no style sheet. The
 * product is huge below a step's width and negative above it, so clamp picks one side.
 */
function steppedHeight([step, next, ...rest]: Step[]): string {
  if (!next) return `${step?.height}px`;
  return `clamp(${steppedHeight([next, ...rest])},(${next.width}px - 100cqw)*9999,${step?.height}px)`;
}

/** The HTML of an embed. Where a host strips styles, the attribute gives it the height that fits every width. */
export function snippet(address: string, measured: Step[], follows: boolean): string {
  const steps = falling(measured);
  const stepped = steps.length > 1;
  const attributes = [
    `src="${address.replaceAll("&", "&amp;").replaceAll('"', "&quot;")}"`,
    `title="Quorum Age" width="100%" height="${steps[0]?.height}"`,
    stepped ? `style="border:0;height:${steppedHeight(steps)}"` : 'style="border:0"',
    `loading="lazy" sandbox="${sandbox}"`,
    ...(follows ? ["data-follow-height"] : []),
  ];
  const frame = `<iframe ${attributes.join(" ")}></iframe>`;
  const plain = stepped ? `<div style="container-type:inline-size;width:100%">${frame}</div>` : frame;
  return follows ? `${followingScript}\n${plain}` : plain;
}
