// What the views build with. Names and messages only ever become text, never markup.

/**
 * @template {Element} T
 * @param {string} selector
 * @param {new () => T} type
 * @param {ParentNode} [within]
 * @returns {T}
 */
export function find(selector, type, within = document) {
  const found = within.querySelector(selector);
  if (!(found instanceof type)) {
    throw new Error(`The page has no ${selector}`);
  }
  return found;
}

/**
 * @param {string} selector
 * @param {ParentNode} [within]
 */
export function part(selector, within = document) {
  return find(selector, HTMLElement, within);
}

/** @param {string} name */
export function fromTemplate(name) {
  return /** @type {HTMLElement} */ (part("*", find(`#${name}-template`, HTMLTemplateElement).content).cloneNode(true));
}

/**
 * A screen reader would speak again whatever is written again.
 *
 * @param {Element} element
 * @param {string} text
 */
export function write(element, text) {
  if (element.textContent !== text) {
    element.textContent = text;
  }
}

/**
 * @param {Element} button
 * @param {boolean} on
 */
export function setPressed(button, on) {
  if (button.getAttribute("aria-pressed") !== String(on)) {
    button.setAttribute("aria-pressed", String(on));
  }
}

/**
 * @param {string} selector
 * @param {() => void} action
 */
export function onSubmit(selector, action) {
  part(selector).addEventListener("submit", (event) => {
    event.preventDefault();
    action();
  });
}

/**
 * @template T
 * @typedef {{element: HTMLElement, show: (item: T) => void}} Row
 */

/**
 * Returns a function that shows a list. An item keeps its element, and so a finger keeps its key and the focus its place.
 *
 * @template T
 * @param {Element} parent
 * @param {(item: T) => string} keyOf
 * @param {(item: T) => Row<T>} makeRow
 * @returns {(items: T[]) => void}
 */
export function listIn(parent, keyOf, makeRow) {
  /** @type {Map<string, Row<T>>} */
  let rows = new Map();
  return (items) => {
    const earlier = rows;
    rows = new Map();
    for (const item of items) {
      const row = rows.get(keyOf(item)) ?? earlier.get(keyOf(item)) ?? makeRow(item);
      row.show(item);
      rows.set(keyOf(item), row);
    }
    for (const [key, { element }] of earlier) {
      if (!rows.has(key)) {
        element.remove();
      }
    }
    [...rows.values()].forEach(({ element }, place) => {
      if (parent.children[place] !== element) {
        parent.insertBefore(element, parent.children[place] ?? null);
      }
    });
  };
}

/**
 * @param {HTMLSelectElement} select
 * @returns {(options: {value: string, label: string}[]) => void}
 */
export function optionsIn(select) {
  return listIn(
    select,
    ({ value }) => value,
    ({ value, label }) => ({ element: new Option(label, value), show() {} }),
  );
}

/**
 * Shows the host's value in a control, unless the user has just changed that.
 *
 * @param {HTMLInputElement | HTMLSelectElement} control
 * @param {(value: string) => void} change
 * @returns {(value: string) => void}
 */
export function followed(control, change) {
  let touchedAt = -Infinity;
  control.addEventListener("input", () => {
    touchedAt = performance.now();
    change(control.value);
  });
  return (value) => {
    if (performance.now() - touchedAt > 1000 && control.value !== value) {
      control.value = value;
    }
  };
}
