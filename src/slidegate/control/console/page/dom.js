// Building the page. Strings only ever become text nodes, so what a client sent cannot act as markup.

export const byId = (id) => document.getElementById(id);

/** `kind` is a tag and its classes, such as "span.soft". Children that are null or false are left out. */
export function make(kind, ...children) {
  const [tag, ...classes] = kind.split(".");
  const element = document.createElement(tag);
  element.classList.add(...classes.filter(Boolean));
  element.append(...children.filter((child) => child != null && child !== false));
  return element;
}

/** Leaves an unchanged text alone, so that it stays selected and a screen reader does not repeat it. */
export function say(element, text) {
  if (element.textContent !== text) element.textContent = text;
}

const drawn = new WeakMap();

/**
 * Keeps one child of `parent` for each item, by its `key`. A child stays in the page for as long as its key does,
 * and so keeps the focus. `draw(child, item, before)` is called when its item is new or has changed.
 */
export function sync(parent, items, kind, draw) {
  const old = drawn.get(parent) ?? new Map();
  const now = new Map();
  const keys = new Set(items.map((item) => item.key));
  for (const [key, { child }] of old) if (!keys.has(key)) child.remove();
  const focused = document.activeElement;
  let next = parent.firstChild;
  for (const item of items) {
    const before = old.get(item.key);
    const child = before?.child ?? make(kind);
    const text = JSON.stringify(item);
    if (text !== before?.text) draw(child, item, before?.item);
    if (child === next) next = next.nextSibling;
    else parent.insertBefore(child, next);
    now.set(item.key, { child, item, text });
  }
  if (focused !== document.activeElement && parent.contains(focused)) focused.focus({ preventScroll: true });
  drawn.set(parent, now);
}

export function setOptions(select, pairs) {
  sync(select, pairs.map(([key, text]) => ({ key, text })), "option", (option, { key, text }) => {
    option.value = key;
    option.textContent = text;
  });
}

export function flash(element) {
  element.animate([{ boxShadow: "inset 0 0 0 2rem #f0b34c80" }, { boxShadow: "inset 0 0 0 2rem #f0b34c00" }], 1100);
}

/** Makes a list of buttons one stop for Tab, within which the arrow keys move. Call the result after it changes. */
export function arrowKeys(list) {
  list.addEventListener("keydown", (event) => {
    const buttons = [...list.querySelectorAll("button")];
    const at = buttons.indexOf(document.activeElement);
    const to = buttons[{ ArrowDown: at + 1, ArrowUp: at - 1, Home: 0, End: buttons.length - 1 }[event.key]];
    if (to) {
      event.preventDefault();
      to.focus();
    }
  });
  const keepFocus = () => {
    const buttons = [...list.querySelectorAll("button")];
    const stop = buttons.includes(document.activeElement) ? document.activeElement : buttons[0];
    for (const button of buttons) button.tabIndex = button === stop ? 0 : -1;
  };
  list.addEventListener("focusin", keepFocus);
  return keepFocus;
}

export const count = (number) => number.toLocaleString("en-US");

const compact = new Intl.NumberFormat("en-US", { notation: "compact", roundingMode: "trunc" });

/** At most four characters. */
export const brief = (number) => (number < 10_000 ? String(number) : compact.format(number));

export const timeOf = (ns) => new Date(Number(BigInt(ns) / 1_000_000n)).toISOString().slice(11, 23);
