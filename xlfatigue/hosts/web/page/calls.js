// The worksheet functions. Calls are gathered into batches for the worker, and none is computed here.

import { functions } from "./catalogue.js";
import { reasonOf } from "./dom.js";
import { excel } from "./excel.js";

/** @typedef {{code: string, reason: string}} Failure */
/** @typedef {(number | string | boolean | Failure)[][]} Rows */

/** The errors that a function may give, and whether each can carry a message. */
const ERRORS = new Map([
  ["#VALUE!", true],
  ["#N/A", true],
  ["#NUM!", false],
  ["#DIV/0!", false],
  ["#NULL!", false],
]);

/** @param {Failure} failure */
function excelError({ code, reason }) {
  const given = /** @type {CustomFunctions.ErrorCode} */ (ERRORS.has(code) ? code : "#VALUE!");
  return new CustomFunctions.Error(given, ERRORS.get(given) ? reason : undefined);
}

/**
 * An error travels as an object with its code. Anything else that is no plain value has none.
 * @param {any} value
 * @returns {unknown}
 */
function plain(value) {
  if (Array.isArray(value)) return value.map(plain);
  return value instanceof Object ? { code: value.code } : value;
}

/** @param {import("./python.js").Python} python */
export function offerFunctions(python) {
  /** @type {{calls: object[], results: Promise<Rows[]>} | undefined} */
  let batch;

  /**
   * Excel makes many calls in one go, so a batch closes as soon as that ends. A timer would be
   * slowed down while the pane is hidden.
   * @param {object} call
   */
  async function resultOf(call) {
    /** @type {object[]} */
    const calls = [];
    batch ??= {
      calls,
      results: Promise.resolve().then(() => {
        batch = undefined;
        return python.run("calls", [calls], excel);
      }),
    };
    const place = batch.calls.push(call) - 1;
    return (await batch.results)[place];
  }

  for (const { name } of functions) {
    CustomFunctions.associate(name, async (/** @type {unknown[]} */ ...values) => {
      const { address, parameterAddresses } = /** @type {CustomFunctions.Invocation} */ (
        values.pop()
      );
      const rows = await resultOf({
        name,
        values: plain(values),
        caller: address,
        addresses: parameterAddresses,
      }).catch((error) => [[{ code: "#VALUE!", reason: reasonOf(error) }]]);
      const cells = rows.map((row) =>
        row.map((cell) => (cell instanceof Object ? excelError(cell) : cell)),
      );
      if (cells.length === 1 && cells[0].length === 1 && cells[0][0] instanceof Object)
        throw cells[0][0];
      return cells;
    });
  }
}
