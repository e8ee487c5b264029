// What happened to the chosen order, in the exchange's own sentences.

import { call, get } from "./api.js";
import { byId, count, make, say, timeOf } from "./dom.js";
import { refresh } from "./live.js";

const MAX_STEPS = 200;
// The server searches its whole history for each answer, so it is asked only when there is reason to.
const LEAST_MS = 1000;

const story = byId("story");
const cancel = byId("cancel");
let subject = null;

export const isShown = (order) => order.order_id === subject?.order_id;

/** Takes anything that has a `port`, and an `order_id` or a `client_id`. `line` is the message that led to it. */
export function showOrder({ order_id, client_id, port }, { line = null, reveal = true } = {}) {
  subject = { order_id, client_id, port, line, reveal, stale: true, askedAt: -Infinity };
  return refresh();
}

export async function followHistory({ ladder, tape, venue }) {
  const asked = subject;
  if (!asked) return;
  const resting = JSON.stringify(ladder && [...ladder.bids.orders, ...ladder.offers.orders].find(isShown));
  const named = (line) => line.who === asked.port && line.client_id !== null && line.client_id === asked.client_id;
  asked.stale ||= resting !== asked.resting || Boolean(tape?.lines.some(named));
  asked.resting = resting;
  if (!asked.stale || performance.now() - asked.askedAt < LEAST_MS) return;
  asked.askedAt = performance.now();
  const found = await find(asked);
  asked.stale = false;
  if (asked === subject) draw(found, venue);
}

async function find(asked) {
  const { client_id, port } = asked;
  try {
    if (!asked.order_id) {
      if (!client_id) return { history: [] };
      const history = await get("why", { client_id, port, limit: MAX_STEPS });
      // A ClOrdID that was rejected, or used again, tells of more than one order.
      if (!history.every((step) => step.order_id && step.order_id === history[0].order_id)) return { history };
      asked.order_id = history[0].order_id;
    }
    const order = await get(`orders/${asked.order_id}`);
    asked.client_id = order.client_id;
    return { order, history: order.history };
  } catch (error) {
    if (error.status !== 404) throw error;
    return { history: [], note: "The exchange has no recent history under this id." };
  }
}

function draw({ order, history, note }, venue) {
  const { line, client_id, port, reveal } = subject;
  say(byId("subject"), client_id ?? line.name);
  const steps = history.slice(-MAX_STEPS).map((step) => make("li", make("time.soft.mono", timeOf(step.time_ns)), step.text));
  const parts = [
    order ? summaryOf(order) : make("p.summary.soft", port),
    history.length > MAX_STEPS && make("p.empty", `Only the last ${MAX_STEPS} steps are shown.`),
    steps.length > 0 && make("ol", ...steps),
    note && make("p.empty", note),
    line && fieldsOf(line),
  ];
  story.replaceChildren(...parts.filter(Boolean));
  story.querySelector("ol")?.scrollTo(0, 1e6);
  cancel.hidden = !(order?.status === "open" && order.port === venue.counterparty);
  if (reveal) byId("history").scrollIntoView({ block: "nearest" });
  subject.reveal = false;
}

function summaryOf({ status, side, quantity, symbol, limit, filled, port, order_id }) {
  return make(
    "p.summary",
    make(`span.flag.${status}`, status),
    ` ${side} ${count(quantity)} of ${symbol} ${limit ? `at ${limit}` : "with no limit"}`,
    filled > 0 && `, ${count(filled)} filled`,
    make("small.soft.mono", `${port} · OrderID ${order_id}`),
  );
}

function fieldsOf({ name, fields }) {
  const pairs = Object.entries(fields).flatMap(([field, value]) => [make("dt", field), make("dd", value)]);
  return make("div.message", make("h3", name), make("dl.mono", ...pairs));
}

cancel.addEventListener("click", async () => {
  try {
    await call("DELETE", `orders/${subject.order_id}`);
    await showOrder(subject, { line: subject.line });
    story.tabIndex = -1;
    story.focus();
  } catch (error) {
    story.append(make("p.error", `Not cancelled: ${error.message}`));
  }
});
