// The form that tries one function.

import { make, reasonOf } from "./dom.js";

/**
 * @typedef {object} Outcome
 * @property {string[]} headings
 * @property {string[][]} rows
 * @property {number} more How many further rows are not shown.
 * @property {string[]} errors
 * @property {string[]} warnings
 * @property {string} working
 */

/** @param {Outcome} outcome */
function shown({ headings, rows, more, errors, warnings, working }) {
  const line = (/** @type {"th" | "td"} */ tag, /** @type {string[]} */ cells) =>
    make("tr", {}, ...cells.map((cell) => make(tag, {}, cell)));
  const head = headings.length === rows[0].length ? [line("th", headings)] : [];
  return [
    make(
      "div",
      { className: "result" },
      make("table", {}, ...head, ...rows.map((row) => line("td", row))),
    ),
    ...(more ? [make("p", {}, `${more} more rows are not shown.`)] : []),
    ...errors.map((text) => make("p", { className: "bad" }, text)),
    ...warnings.map((text) => make("p", { className: "warning" }, `Warning: ${text}`)),
    make("p", { className: "lines" }, working),
  ];
}

/**
 * @param {import("./catalogue.js").Entry} entry
 * @param {import("./python.js").Python} python
 */
export function formFor({ name, fields }, python) {
  const output = make("div", { id: "outcome", ariaLive: "polite" });
  const form = make("form");
  const boxes = fields.map((field) => {
    const rows = field.example.length > 40 ? 3 : 1;
    const box = make("textarea", {
      name: field.name,
      value: field.example,
      rows,
      spellcheck: false,
    });
    box.onkeydown = (event) => {
      if (event.key !== "Enter" || event.shiftKey) return;
      event.preventDefault();
      form.requestSubmit();
    };
    const title = make("span", {}, make("b", {}, field.name), field.symbol && ` (${field.symbol})`);
    form.append(make("label", {}, title, box, make("small", {}, field.help)));
    return box;
  });
  // A result never stays beside inputs that did not give it.
  let edits = 0;
  form.oninput = () => {
    edits += 1;
    output.replaceChildren();
  };
  form.onsubmit = async (event) => {
    event.preventDefault();
    const asked = edits;
    output.replaceChildren(make("p", {}, python.ready ? "Calculating…" : "Waiting for Python…"));
    const outcome = python.run("try", [name, boxes.map((box) => box.value)]);
    const nodes = await outcome.then(shown, (error) => [
      make("p", { className: "bad" }, reasonOf(error)),
    ]);
    if (asked === edits) output.replaceChildren(...nodes);
  };
  form.append(make("button", {}, "Calculate"), output);
  return form;
}
