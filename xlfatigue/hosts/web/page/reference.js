// The function reference: the list with its search, and the entry that the address names.

import { functions } from "./catalogue.js";
import { find, make } from "./dom.js";
import { formFor } from "./form.js";

/** @typedef {import("./catalogue.js").Entry} Entry */
/** @typedef {import("./python.js").Python} Python */

const byName = new Map(functions.map((entry) => [entry.name, entry]));
const HOW = "Type a number or an array such as {1,2;3,4}, or paste cells from a sheet.";

/**
 * Python ranks the matches as the command line does. Until it runs, the words are only looked for.
 * @param {string} query
 * @param {Python} python
 * @returns {Promise<Entry[]>}
 */
async function matches(query, python) {
  if (python.ready) {
    /** @type {string[]} */
    const names = await python.run("search", [query]);
    return names.flatMap((name) => byName.get(name) ?? []);
  }
  const words = query.toLowerCase().split(/\s+/);
  return functions.filter(({ name, otherNames, paragraphs }) => {
    const text = [name, ...otherNames, paragraphs[0]].join(" ").toLowerCase();
    return words.every((word) => text.includes(word));
  });
}

/** @param {Entry} entry */
function link({ name, paragraphs }) {
  return make(
    "a",
    { href: `#${name}` },
    name,
    make("small", {}, paragraphs[0].split(". ")[0].replace(/\.$/, "")),
  );
}

function everything() {
  return [...new Set(functions.map(({ chapter }) => chapter))].flatMap((chapter) => [
    make("h3", {}, chapter),
    ...functions.filter((entry) => entry.chapter === chapter).map(link),
  ]);
}

/**
 * @param {Entry} entry
 * @param {Python} python
 */
function described(entry, python) {
  const facts = entry.facts.flatMap(([label, text]) => [
    make("dt", {}, label),
    make("dd", {}, text),
  ]);
  return [
    make("p", { className: "back" }, make("a", { href: "#" }, "← All functions")),
    make("h2", {}, entry.name),
    make("code", {}, entry.signature),
    ...entry.paragraphs.map((text) => make("p", {}, text)),
    make("pre", {}, entry.equations.join("\n")),
    make("h3", {}, "Try it"),
    ...(entry.fields.length ? [make("p", {}, make("small", {}, HOW))] : []),
    formFor(entry, python),
    make("dl", {}, ...facts),
  ];
}

/** @param {Python} python */
export function showReference(python) {
  const search = find("search", HTMLInputElement);
  const list = find("list", HTMLElement);
  const article = find("entry", HTMLElement);
  const reading = (/** @type {boolean} */ now) =>
    article.parentElement?.classList.toggle("reading", now);
  search.oninput = async () => {
    const query = search.value.trim();
    const found = query ? (await matches(query, python)).map(link) : everything();
    if (query !== search.value.trim()) return;
    list.replaceChildren(
      ...(found.length ? found : [make("p", {}, `No function matches "${query}".`)]),
    );
    list.scrollTop = 0;
    reading(false);
  };
  list.onclick = (event) =>
    reading(event.target instanceof Element && event.target.closest("a") !== null);
  window.onhashchange = open;
  function open() {
    const entry = byName.get(location.hash.slice(1).toUpperCase());
    const welcome = `Choose one of the ${functions.length} functions, to read its equation and source and to try it.`;
    article.replaceChildren(...(entry ? described(entry, python) : [make("p", {}, welcome)]));
    reading(entry !== undefined);
    if (entry) article.parentElement?.scrollIntoView();
  }
  list.replaceChildren(...everything());
  open();
}
