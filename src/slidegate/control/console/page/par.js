// The C1 floor: the orders on PAR, what each button would do for the chosen one, and pressing it.

import { call, get } from "./api.js";
import { arrowKeys, byId, count, make, say, sync } from "./dom.js";
import { act, clearError, textOf, wholeOf } from "./forms.js";
import { showOrder } from "./history.js";
import { refresh } from "./live.js";
import { chooseSymbol } from "./picker.js";

const FUNCTIONS = {
  tb: ["TB", "Trade Book: the book's customers only"],
  ta: ["TA", "Trade All: everyone at the displayed price, customers first"],
  sweep: ["Sweep", "Price after price up to the limit, customers first at each"],
  crowd: ["Crowd", "Trade in open outcry at the price given"],
};
const MAX_LISTED = 50;
// A preview works on a copy of the book, so on a large book they are asked for less often.
const LEAST_MS = 1000;
const REST_FACTOR = 20;

const form = byId("press");
const warning = byId("warning");
const keepFocus = arrowKeys(byId("par-orders"));
let chosen = null;
let previews = { inputs: null, book: null, stale: true, notBefore: 0, texts: {} };

export async function updatePar({ venue, ladder, tape }) {
  byId("par").hidden = !venue.floor;
  if (!venue.floor) return;
  const held = (await get("par", { limit: MAX_LISTED + 1 })).flatMap((workstation) => workstation.orders);
  const orders = held.slice(0, MAX_LISTED);
  const now = orders.find((order) => order.order_id === chosen?.order_id) ?? orders[0] ?? null;
  if (now?.order_id !== chosen?.order_id) choose(now);
  chosen = now;
  drawOrders(orders);
  say(byId("par-count"), held.length > MAX_LISTED ? `the first ${MAX_LISTED}` : held.length ? `${held.length} on the floor` : "");
  say(byId("no-par"), chosen ? "" : `No order is on the floor. Send one with ${venue.workstation} in "To PAR".`);
  form.hidden = !chosen;
  if (!chosen) return;
  await preview(JSON.stringify(ladder), tape === null || tape.lines.length > 0);
  drawFunctions();
}

/** What was typed, or warned of, for one order must never act on another. */
function choose(order) {
  chosen = order;
  form.reset();
  clearError(form);
  warning.hidden = true;
}

function drawOrders(orders) {
  const items = orders.map((order) => ({ key: order.order_id, order, current: order === chosen }));
  sync(byId("par-orders"), items, "button.row.held", (row, { order, current }) => {
    const terms = `${order.side} ${count(order.leaves)} of ${order.symbol} at ${order.limit ?? "market"}`;
    row.replaceChildren(
      make("span.soft", order.workstation),
      make("span", order.client_id),
      make(`span.tint.${order.side === "buy" ? "bids" : "offers"}`, terms),
    );
    row.setAttribute("aria-current", current);
    row.onclick = () => {
      if (!current) choose(order);
      chooseSymbol(order.symbol);
      showOrder(order, { reveal: false });
    };
  });
  keepFocus();
}

const pathOf = (order, name) => `par/${encodeURIComponent(order.workstation)}/orders/${order.order_id}/${name}`;

const pressing = () => ({ quantity: wholeOf(form, "quantity"), price: textOf(form, "price") });

async function preview(book, busy) {
  const order = chosen;
  const inputs = JSON.stringify([order, textOf(form, "quantity"), textOf(form, "price")]);
  previews.stale ||= busy || book !== previews.book;
  const began = performance.now();
  if (inputs === previews.inputs && !(previews.stale && began >= previews.notBefore)) return;
  const texts = {};
  for (const name of Object.keys(FUNCTIONS)) {
    if (order.functions[name].enabled) texts[name] = await previewOf(order, name);
  }
  const notBefore = began + Math.max(LEAST_MS, REST_FACTOR * (performance.now() - began));
  previews = { inputs, book, stale: false, notBefore, texts };
}

async function previewOf(order, name) {
  try {
    const body = pressing();
    if (name === "crowd" && body.price === null) return "Needs a price.";
    const outcome = await call("POST", `${pathOf(order, name)}/preview`, body);
    return `Would trade ${tradesOf(outcome)}.`;
  } catch (error) {
    if (![404, 409, 422].includes(error.status)) throw error;
    return `Would be refused: ${error.field ? `${error.field} ` : ""}${error.message.replace(/\.$/, "")}.`;
  }
}

function tradesOf({ fills, leaves }) {
  const byPrice = new Map();
  for (const { price, quantity } of fills) byPrice.set(price, (byPrice.get(price) ?? 0) + quantity);
  const parts = [...byPrice].map(([price, quantity]) => `${count(quantity)} at ${price}`);
  const listed = parts.length > 5 ? [...parts.slice(0, 4), `and more at ${parts.length - 4} prices`] : parts;
  return parts.length ? `${listed.join(", ")}, leaving ${count(leaves)}` : "nothing";
}

function drawFunctions() {
  const items = Object.keys(FUNCTIONS).map((key) => ({ key, ...chosen.functions[key], text: previews.texts[key] }));
  sync(byId("functions"), items, "div.function", (row, { key, enabled, reason, text }) => {
    if (!row.firstChild) row.append(buttonFor(key), make("span"));
    const [button, note] = row.children;
    button.disabled = !enabled;
    note.id = `${key}-note`;
    note.classList.toggle("soft", !enabled || !/^Would trade \d/.test(text));
    say(note, enabled ? text : `Not enabled: ${reason}.`);
  });
}

function buttonFor(name) {
  const button = make("button", FUNCTIONS[name][0]);
  Object.assign(button, { id: name, type: "button", title: FUNCTIONS[name][1] });
  button.setAttribute("aria-describedby", `${name}-note`);
  button.onclick = () => {
    const order = chosen;
    const ready = () => textOf(form, "quantity") !== null || (name === "crowd" && textOf(form, "price") === null);
    act(form, () => (ready() ? press(order, name) : warn(order, name)));
  };
  return button;
}

async function warn(order, name) {
  const label = FUNCTIONS[name][0];
  const outcome = await call("POST", `${pathOf(order, name)}/preview`, pressing());
  if (order.order_id !== chosen?.order_id) return;
  const reach = name === "crowd" ? "" : " and can reach reserve and all-or-none size that is not displayed";
  say(byId("warning-text"), `With no quantity, ${label} acts on all ${count(order.leaves)}${reach}. It would trade ${tradesOf(outcome)}.`);
  say(byId("confirm"), `${label} for all ${count(order.leaves)}`);
  byId("confirm").onclick = () => {
    warning.hidden = true;
    act(form, () => press(order, name));
  };
  warning.hidden = false;
  // The safe choice has the focus, so that a second Enter trades nothing.
  byId("back").focus();
}

async function press(order, name) {
  warning.hidden = true;
  say(byId("pressed"), "");
  const outcome = await call("POST", pathOf(order, name), pressing());
  say(byId("pressed"), `${FUNCTIONS[name][0]} for ${order.client_id} traded ${tradesOf(outcome)}.`);
  await showOrder(order, { reveal: false });
}

form.addEventListener("submit", (event) => event.preventDefault());
form.addEventListener("input", () => {
  clearError(form);
  warning.hidden = true;
  refresh();
});
byId("back").addEventListener("click", () => {
  warning.hidden = true;
  form.elements.quantity.focus();
});
