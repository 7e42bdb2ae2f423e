import type { PageEvent, Picture, Reply, Room, View } from "./protocol.ts";

/** The bare address, as the engine drew it for one window when the site was built. Mirrors wasm/first. */
export interface Drawing {
  view: View;
  rooms: Room[];
  playing: Picture[];
  paused: Picture[];
}

declare global {
  interface Window {
    /** Set by boot.ts, if the address is bare. */
    quorumFirst?: Promise<Drawing | undefined>;
  }
}

/** A picture that would have to change by more than this is left out. Its text keeps its size, so shrinking soon crowds it. */
const mostGrowth = 1.5;
const mostShrinking = 0.85;

/** Moves a picture's marks into a room of another size. Text and dots keep theirs. */
function stretched(picture: Picture, across: number, down: number): Picture {
  const svg = picture.svg.replace(/ (c?x|width|c?y|height|points|viewBox)="([^"]*)"/g, (_, name: string, numbers) => {
    let i = /^(c?y|height)$/.test(name) ? 1 : 0; // in a list, x and y come by turns
    return ` ${name}="${numbers.replace(/[-.\d]+/g, (number: string) => Number(number) * (i++ % 2 ? down : across))}"`;
  });
  const handles = picture.handles.map(({ box: { left, top, right, bottom }, ...rest }) => ({
    ...rest,
    box: { left: left * across, top: top * down, right: right * across, bottom: bottom * down },
  }));
  return { ...picture, svg, handles };
}

/** The drawing's pictures for the rooms that the page really has. */
function fitted(drawing: Drawing, rooms: Room[], playing: boolean): Picture[] {
  return rooms.flatMap(({ id, width, height }) => {
    const drawn = drawing.rooms.find((room) => room.id === id);
    const picture = [...(playing ? [] : drawing.paused), ...drawing.playing].find((picture) => picture.id === id);
    if (!drawn || !picture) return [];
    const [across, down] = [width / drawn.width, height / drawn.height];
    const fits = Math.max(across, down) <= mostGrowth && Math.min(across, down) >= mostShrinking;
    return fits ? [stretched(picture, across, down)] : [];
  });
}

/** A reply that says only how far a download has come. */
export function loadingReply(progress: number): Reply {
  return { view: null, pictures: [], answers: [], refusals: [], wants: [], progress, halted: false, animated: false };
}

/** Replies in the engine's place until it has loaded, so that the page's own code shows the drawing. */
export class StandIn {
  /** Of the engine's download. */
  progress = 0;

  private readonly drawing: Drawing;
  private view: View | null;
  private shown = "";

  constructor(drawing: Drawing) {
    this.drawing = drawing;
    this.view = drawing.view;
  }

  /** `settings` holds the page's latest event of each type. */
  reply(settings: Map<string, PageEvent>): Reply {
    const [stage, play] = [settings.get("stage"), settings.get("play")];
    const rooms = stage?.type === "stage" ? stage.stage.panels : [];
    const playing = play?.type === "play" && play.playing;
    const shown = JSON.stringify([rooms, playing]);
    const { view, progress } = this;
    const pictures = shown === this.shown ? [] : fitted(this.drawing, rooms, playing);
    [this.view, this.shown] = [null, shown];
    return { ...loadingReply(progress), view, pictures };
  }
}
