// The resting orders of the book in view, and the ports.

import { arrowKeys, byId, count, flash, make, say, sync } from "./dom.js";
import { isShown, showOrder } from "./history.js";
import { describe, isRepriced } from "./ties.js";

const keepFocus = arrowKeys(byId("resting"));

// Long ids mostly differ at their ends.
const tailOf = (id) => (id.length > 11 ? `…${id.slice(-10)}` : id);

export function drawResting({ bids, offers }) {
  const orders = [...bids.orders, ...offers.orders];
  const items = orders.map((order) => ({ key: order.order_id, order, chosen: isShown(order) }));
  sync(byId("resting"), items, "button.row.resting", (row, { order, chosen }) => {
    const moved = isRepriced(order) ? "warn" : "";
    row.replaceChildren(
      make("span", tailOf(order.client_id)),
      make(`span.${order.side === "buy" ? "bids" : "offers"}.tint`, `${order.side.replace("short-", "")} ${count(order.leaves)}`),
      make("span", order.limit ?? "–"),
      make(`span.${moved}`, order.working),
      make(`span.${moved}`, order.displayed ?? "–"),
    );
    row.title = describe(order);
    row.setAttribute("aria-label", row.title);
    row.setAttribute("aria-current", chosen);
    row.onclick = () => showOrder(order);
  });
  keepFocus();
  const cut = [bids, offers].some((side) => side.more || side.counted > side.orders.length);
  say(byId("resting-count"), orders.length ? `${cut ? "only the best " : ""}${orders.length}, in queue order` : "");
  byId("resting-head").hidden = !orders.length;
  byId("no-resting").hidden = orders.length > 0;
}

function protocolOf({ protocol, unit }) {
  if (protocol === "boe2") return "BOE 2";
  return unit === null ? "BOE 3, convenience" : `BOE 3, unit ${unit}`;
}

export function drawPorts({ ports, port_count, venue }) {
  sync(byId("ports"), ports.map((port) => ({ key: port.name, ...port })), "div.row.port", (row, port, before) => {
    row.setAttribute("role", "listitem");
    row.title = port.peer ? `Connected from ${port.peer}` : "";
    row.replaceChildren(
      make("span", port.name),
      make("span.soft", port.type),
      make(`span.state.${port.state}`, port.state),
      make("span.soft", `${count(port.open)} open`),
      make("span.soft.speaks", protocolOf(port)),
      ...(port.failed_over ? [make("span.flag", "failed over to its secondary address")] : []),
      ...port.faults.map((kind) => make("span.flag", `fault: ${kind}`)),
    );
    if (before && (before.state !== port.state || before.failed_over !== port.failed_over)) flash(row);
  });
  const on = ports.filter((port) => port.state !== "offline").length;
  const cut = ports.length < port_count;
  say(byId("port-count"), cut ? `${ports.length} of ${count(port_count)} listed` : `${on} of ${port_count} logged in`);
  const where = venue.boe3 ? `${venue.boe} for BOE 2, or ${venue.boe3} for BOE 3` : venue.boe;
  say(byId("no-ports"), on ? "" : `Point your gateway at ${where}.`);
}
