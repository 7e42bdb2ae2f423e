import { byId } from "../dom.ts";
import { onLayout } from "./height.ts";

/** A turn leaves this many pixels of the last page in sight, so that no control is only ever seen cut in two. */
const overlap = 56;

/** Where an embed's frame, or the hall, is too short for its controls, shows the two buttons that turn through them. */
export function showPager(): void {
  const side = byId("side");
  const [up, down] = [byId("page-up"), byId("page-down")];
  const turn = (direction: number): void =>
    side.scrollBy(0, direction * Math.max(side.clientHeight - overlap, overlap));
  const update = (): void => {
    const above = side.scrollTop > 1;
    const below = side.scrollTop + side.clientHeight < side.scrollHeight - 1;
    byId("pager").hidden = !above && !below;
    up.ariaDisabled = String(!above);
    down.ariaDisabled = String(!below);
    side.classList.toggle("more-below", below);
  };
  up.onclick = () => turn(-1);
  down.onclick = () => turn(1);
  side.onscroll = update;
  onLayout(update);
}
