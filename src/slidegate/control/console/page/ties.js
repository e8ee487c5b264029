// Orders on the ladder. Each is one line that ties its limit, its working price and its displayed price together.

import { arrowKeys, brief, byId, count, flash, make, sync } from "./dom.js";
import { isShown, showOrder } from "./history.js";

const GLIDE = { duration: 350, easing: "ease-out" };
const MORE_PX = 24;

const still = matchMedia("(prefers-reduced-motion: reduce)");
const keepFocus = { bids: arrowKeys(byId("bids")), offers: arrowKeys(byId("offers")) };
let lastDrawn = null;

export const isRepriced = ({ limit, working, displayed }) =>
  (limit ?? working) !== working || (displayed ?? working) !== working;

export function drawTies(ladder, rowPx) {
  const rowOf = new Map(ladder.rows.map((row, at) => [row.price, at]));
  const live = lastDrawn === ladder.symbol;
  lastDrawn = ladder.symbol;
  for (const side of ["bids", "offers"]) {
    const track = byId(side);
    const lanePx = parseFloat(getComputedStyle(track).getPropertyValue("--lane"));
    const lanes = Math.max(1, Math.floor((track.clientWidth - MORE_PX) / lanePx));
    sync(track, place(ladder[side].orders, rowOf, lanes), "button.tie", (button, tie, before) => {
      for (const name of ["top", "span", "lane"]) button.style.setProperty(`--at-${name}`, tie[name]);
      if (!tie.order) return drawMore(button, tie);
      drawTie(button, tie);
      if (live) showChange(button, tie.order, before?.order, rowOf, rowPx);
    });
    keepFocus[side]();
  }
}

/** Gives each order the first lane that is free on all its rows, re-priced orders first. The rest are counted. */
function place(orders, rowOf, lanes) {
  const ties = [];
  const more = new Map();
  for (const order of [...orders.filter(isRepriced), ...orders.filter((each) => !isRepriced(each))]) {
    const rows = { limit: rowOf.get(order.limit), working: rowOf.get(order.working), displayed: rowOf.get(order.displayed) };
    const used = Object.values(rows).filter((row) => row !== undefined);
    const top = Math.min(...used);
    const span = Math.max(...used) - top + 1;
    const clashes = (tie) => tie.top < top + span && top < tie.top + tie.span;
    let lane = 0;
    while (ties.some((tie) => tie.lane === lane && clashes(tie))) lane++;
    if (lane < lanes) {
      ties.push({ key: order.order_id, order, rows, top, span, lane, chosen: isShown(order) });
    } else {
      const row = rows.displayed ?? rows.working;
      more.set(row, [...(more.get(row) ?? []), order]);
    }
  }
  return [...ties, ...[...more].map(([top, rest]) => ({ key: `more ${top}`, rest, top, span: 1, lane: lanes }))];
}

function drawMore(button, { rest }) {
  button.classList.add("more");
  button.textContent = `+${rest.length}`;
  button.title = `${rest.length} more at this price, listed under Resting orders`;
  button.onclick = () => showOrder(rest[0]);
}

function drawTie(button, { order, rows, top, chosen }) {
  const at = (kind, from, to = from) => {
    const part = make(kind);
    part.style.setProperty("--from", Math.min(from, to) - top);
    part.style.setProperty("--length", Math.abs(to - from));
    return part;
  };
  const mark = (kind, word, size) => {
    const part = at(`span.mark.${kind}`, rows[kind]);
    // The shape of a mark says the same as its word, which gives way to a long size.
    part.append(make("small", size > 999 ? "" : word), size ? brief(size) : "");
    part.dataset.kind = kind;
    part.dataset.price = order[kind];
    part.classList.toggle("at-limit", isRepriced(order) && order[kind] === order.limit);
    return part;
  };
  const parts = [];
  const apart = rows.displayed !== rows.working;
  if (rows.limit !== undefined && rows.limit !== rows.working) {
    parts.push(at("span.line.to-limit", rows.limit, rows.working), mark("limit", "limit"));
  }
  if (rows.displayed !== undefined) {
    if (apart) parts.push(at("span.line", rows.working, rows.displayed));
    parts.push(mark("displayed", apart ? "shown" : "", order.shown));
  }
  if (apart) parts.push(mark("working", rows.displayed === undefined ? "hidden" : "works", order.leaves));
  button.replaceChildren(...parts);
  button.title = describe(order);
  button.setAttribute("aria-label", button.title);
  button.setAttribute("aria-current", chosen);
  button.onclick = () => showOrder(order);
}

function showChange(button, order, before, rowOf, rowPx) {
  for (const mark of button.querySelectorAll(".mark")) {
    const kind = mark.dataset.kind;
    if (!before || before[kind] !== order[kind] || (kind !== "limit" && before.leaves !== order.leaves)) flash(mark);
    const rows = rowOf.get(before?.[kind]) - rowOf.get(order[kind]);
    if (rows && !still.matches) mark.animate([{ translate: `0 ${rows * rowPx}px` }, { translate: "0 0" }], GLIDE);
  }
}

export function describe({ client_id, port, side, leaves, shown, limit, working, displayed }) {
  const display = displayed ? `shows ${count(shown)} at ${displayed}` : "not displayed";
  return `${client_id} of ${port}: ${side} ${count(leaves)}, limit ${limit ?? "none"}, works at ${working}, ${display}`;
}
