import { followAddress, framed } from "./address.ts";
import { type PageApi, pageApi } from "./api.ts";
import { followClicker } from "./clicker.ts";
import { exportDialog } from "./dialogs/export.ts";
import { importDialog } from "./dialogs/import.ts";
import { shareDialog } from "./dialogs/share.ts";
import { tableDialog } from "./dialogs/table.ts";
import { showPager } from "./embed/pager.ts";
import { actAsRuler, isRuler } from "./embed/ruler.ts";
import { Session } from "./engine/session.ts";
import { showHall } from "./hall.ts";
import { serveHost } from "./host.ts";
import { showAdvice } from "./panes/advice.ts";
import { showAnswer } from "./panes/answer.ts";
import { offerAuthoring } from "./panes/authoring.ts";
import { showControls } from "./panes/controls.ts";
import { keepFocus } from "./panes/focus.ts";
import { showFormula } from "./panes/formula.ts";
import { showGlossary } from "./panes/glossary.ts";
import { showInterludes } from "./panes/interludes.ts";
import { showLessons } from "./panes/lessons.ts";
import { showNavigation } from "./panes/navigation.ts";
import { showNumbers } from "./panes/numbers.ts";
import { showWork } from "./panes/work.ts";
import { Stage } from "./stage/stage.ts";

declare global {
  interface Window {
    quorumAge: PageApi;
  }
}

const session = new Session();
const api = pageApi(session);
window.quorumAge = api;

// The panes hear each reply in this order, so the stage measures itself last.
keepFocus(session);
const start = showInterludes(session);
showHall(session);
showGlossary();
showNavigation(session);
showAnswer(session);
showAdvice(session);
showNumbers(session);
showLessons(session, api);
offerAuthoring(session);
showFormula(session);
showWork(session);
const stage = new Stage(session, tableDialog(session));
showControls(session, (id) => stage.toolsOf(id), importDialog(session));
session.onReply((reply) => stage.show(reply));
shareDialog(session);
exportDialog(session);
showPager();
if (isRuler) {
  actAsRuler(session);
} else {
  followAddress(session);
  followClicker(session);
  if (framed) serveHost(session, api);
  start();
}
