// The task pane's buttons, and the report that each leaves.

import { templates } from "./catalogue.js";
import { find, make, reasonOf } from "./dom.js";
import { excel } from "./excel.js";

/** @typedef {{title: string, text: string, cell: import("./excel.js").Cells | null}} Item */
/** @typedef {{tone: string, summary: string, items?: Item[]}} Report */

/**
 * A cell on a hidden sheet cannot be selected.
 * @param {import("./excel.js").Cells} cell
 */
function select(cell) {
  excel.select(cell).catch((error) => {
    find("report", HTMLElement).prepend(make("p", { className: "warning" }, reasonOf(error)));
  });
}

/** @param {Report} report */
function show({ tone, summary, items = [] }) {
  const listed = items.flatMap(({ title, text, cell }) => [
    make("h3", {}, cell ? make("button", { onclick: () => select(cell) }, title) : title),
    make("p", { className: "lines" }, text),
  ]);
  find("report", HTMLElement).replaceChildren(make("p", { className: tone }, summary), ...listed);
}

/**
 * @param {Blob} blob
 * @returns {Promise<string>}
 */
function base64(blob) {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result).split(",")[1] ?? "");
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(blob);
  });
}

const actions = {
  ...excel,
  progress: (/** @type {string} */ summary) => show({ tone: "plain", summary }),
  wait: (/** @type {number} */ milliseconds) =>
    new Promise((resolve) => setTimeout(resolve, milliseconds)),
  fetch: async (/** @type {string} */ path) => {
    const response = await fetch(new URL(path, import.meta.url));
    if (!response.ok) throw new Error(`The server gave ${response.status} for ${path}`);
    return base64(await response.blob());
  },
};

/**
 * One thing is done at a time.
 * @param {() => Promise<Report>} work
 */
async function perform(work) {
  const buttons = find("buttons", HTMLFieldSetElement);
  buttons.disabled = true;
  actions.progress("Working…");
  show(await work().catch((error) => ({ tone: "bad", summary: reasonOf(error) })));
  buttons.disabled = false;
}

/** @param {import("./python.js").Python} python */
export function showPane(python) {
  for (const job of ["explain", "check", "rebind", "self_test"]) {
    find(job, HTMLButtonElement).onclick = () => perform(() => python.run(job, [], actions));
  }
  const menu = find("templates", HTMLSelectElement);
  menu.append(...templates.map(({ name, summary }) => make("option", { title: summary }, name)));
  menu.onchange = () => actions.progress(`${menu.selectedOptions[0].title}.`);
  find("open", HTMLButtonElement).onclick = () =>
    perform(async () => {
      await excel.open(await actions.fetch(`templates/${menu.value}.xlsx`));
      return { tone: "plain", summary: `The template ${menu.value} is opening as a new workbook.` };
    });
  const chooser = find("file", HTMLInputElement);
  chooser.onchange = async () => {
    const file = chooser.files?.[0];
    if (file)
      await perform(async () => python.run("open_copy", [file.name, await base64(file)], actions));
    chooser.value = "";
  };
  find("tools", HTMLElement).hidden = false;
}
