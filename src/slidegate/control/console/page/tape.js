// The tape of messages.

import { arrowKeys, byId, make, setOptions, timeOf } from "./dom.js";
import { showOrder } from "./history.js";
import { refresh } from "./live.js";

const MAX_ROWS = 300;
// What a row shows first, each with the word before it. Other fields follow under their own names.
const LEADING = {
  ClOrdID: "", OrigClOrdID: "for ", Text: "", Side: "", OrderQty: "", Symbol: "", QuoteSymbol: "", Price: "@",
  LastShares: "filled ", LastPx: "at ", WorkingPrice: "works ", DisplayPrice: "shown ", LeavesQty: "leaves ",
  BidPrice: "bid ", AskPrice: "offer ",
};
const LEFT_OUT = ["TransactionTime", "SendTime", "RequestReceivedTime", "ParamGroups"];
const SIDES = { 1: "buy", 2: "sell", 5: "short", 6: "short-exempt" };
const ARROWS = { in: "→", out: "←", note: "·" };

const list = byId("lines");
const who = byId("who");
const pause = byId("pause");
const keepFocus = arrowKeys(list);
let cursor = "";
let paused = false;

export const tapeQuery = () => ({ cursor, who: who.value, tape: !paused });

export function drawTape({ tape, ports, venue }, query) {
  const names = new Set([venue.counterparty, ...ports.map((port) => port.name), who.value]);
  const choices = [...names].filter((name) => name && name !== "away").map((name) => [name, name]);
  setOptions(who, [["", "Everyone"], ["away", "Away market"], ...choices]);
  if (!tape || query.who !== who.value || query.cursor !== cursor) return;
  cursor = tape.cursor;
  if (tape.gap && !list.firstChild?.matches(".gap")) {
    list.prepend(make("p.gap", "Not shown: what came too fast, or while nobody watched"));
  }
  if (tape.lines.length) {
    list.prepend(...tape.lines.map(rowOf));
    while (list.childElementCount > MAX_ROWS) list.lastChild.remove();
    keepFocus();
  }
  byId("no-lines").hidden = list.childElementCount > 0;
}

function rowOf(line) {
  const fields = { ...line.fields };
  if (fields.OrigClOrdID === fields.ClOrdID) delete fields.OrigClOrdID;
  if (fields.Text) fields.Text = `“${fields.Text}”`;
  const names = new Set([...Object.keys(LEADING).filter((name) => name in fields), ...Object.keys(fields)]);
  const parts = [...names].filter((name) => !LEFT_OUT.includes(name)).flatMap((name) => [
    make("span.soft", LEADING[name] ?? `${name}=`),
    `${(name === "Side" && SIDES[fields.Side]) || fields[name]} `,
  ]);
  const row = make(
    `button.row.line-${line.way}.${/Rejected|Unreadable/.test(line.name) ? "refused" : ""}`,
    make("time.soft", timeOf(line.time_ns)),
    make("span", line.who),
    make("b", `${ARROWS[line.way]} ${line.name}`),
    make("span", ...parts),
  );
  row.onclick = () => {
    list.querySelector("[aria-current]")?.removeAttribute("aria-current");
    row.setAttribute("aria-current", true);
    showOrder({ ...line, port: line.who }, { line });
  };
  return row;
}

who.addEventListener("change", () => {
  cursor = "";
  list.replaceChildren();
  refresh();
});
pause.addEventListener("click", () => {
  paused = !paused;
  pause.setAttribute("aria-pressed", paused);
  refresh();
});
