// Entering an order for the counterparty.

import { call } from "./api.js";
import { byId, count, say, setOptions } from "./dom.js";
import { onSubmit, textOf, wholeOf } from "./forms.js";
import { showOrder } from "./history.js";

const MODES = {
  S: "Display-price sliding",
  L: "Slide, but cancel if crossing",
  M: "Multiple display-price sliding",
  P: "Price adjust",
  m: "Multiple price adjust",
  R: "No re-pricing",
};
const SHARED = {
  side: [["buy", "Buy"], ["sell", "Sell"]],
  TimeInForce: [["", "Day"], ["3", "IOC"], ["4", "FOK"], ["1", "GTC"]],
  RoutingInst: [["", "Book only"], ["P", "Post only"], ["R", "Routable"]],
  Capacity: [],
  ExecInst: [["", "None"], ["f", "ISO"]],
};
const BY_MARKET = {
  options: {
    Capacity: [["", "Firm"], ["C", "Customer"], ["M", "Market maker"]],
    ExecInst: [["G", "All or none"]],
  },
  equities: {
    side: [["short", "Sell short"], ["short-exempt", "Short exempt"]],
    Capacity: [["", "Principal"], ["A", "Agency"]],
    ExecInst: [["M", "Midpoint peg"], ["R", "Primary peg"], ["P", "Market peg"]],
  },
};
const CODED = ["TimeInForce", "RoutingInst", "Capacity", "ExecInst", "DisplayIndicator", "FloorDestination"];

const form = byId("order");
let symbol;

export const usualSize = (venue) => (venue.market === "options" ? 10 : 100);

export function drawEntry({ venue, ladder }) {
  if (symbol !== ladder.symbol) say(byId("sent"), "");
  symbol = ladder.symbol;
  form.elements.quantity.defaultValue ||= usualSize(venue);
  for (const [name, shared] of Object.entries(SHARED)) {
    setOptions(form.elements[name], [...shared, ...(BY_MARKET[venue.market][name] ?? [])]);
  }
  const modes = venue.modes.map((code) => [code, `${MODES[code]} (${code})`]);
  const hidden = venue.market === "equities" ? [["I", "Hidden (I)"]] : [];
  setOptions(form.elements.DisplayIndicator, [["", "The venue's default"], ...modes, ...hidden]);
  byId("destination").hidden = !venue.floor;
  say(byId("counterparty"), `as ${venue.counterparty}`);
}

/** Sends an order, and shows what became of it. */
export async function enter(order) {
  const report = await call("POST", "orders", { symbol, ...order });
  const filled = report.filled && report.status !== "filled" ? `, ${count(report.filled)} filled` : "";
  const why = report.reject ? ` (${report.reject.reason}): ${report.reject.text}` : "";
  say(byId("sent"), `${report.client_id} was ${report.status.replace("open", "accepted")}${filled}${why}.`);
  byId("sent").classList.toggle("warn", report.status === "rejected");
  await showOrder(report, { reveal: false });
  return report;
}

onSubmit(form, () => {
  say(byId("sent"), "");
  const given = [...CODED.map((name) => [name, textOf(form, name)]), ["MaxFloor", wholeOf(form, "MaxFloor")]];
  const fields = Object.fromEntries(given.filter(([, value]) => value !== null));
  if (fields.FloorDestination) fields.FloorRoutingInst = "D";
  if (["M", "R", "P"].includes(fields.ExecInst)) fields.OrdType = "P";
  return enter({
    side: textOf(form, "side"),
    quantity: wholeOf(form, "quantity") ?? undefined,
    price: textOf(form, "price"),
    client_id: textOf(form, "client_id"),
    fields,
  });
});
