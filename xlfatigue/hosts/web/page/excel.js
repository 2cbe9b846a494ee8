// Everything that the add-in does through Excel's API. Python decides what to ask for, and when.

/** @typedef {{sheet: string, address: string}} Cells */

/**
 * Makes an action of a step in a context. Excel holds it back while a cell is being edited.
 * @template {unknown[]} Given
 * @template Answer
 * @param {(context: Excel.RequestContext, ...given: Given) => Answer} step
 */
function action(step) {
  return (/** @type {Given} */ ...given) =>
    Excel.run({ delayForCellEdit: true }, async (context) => step(context, ...given));
}

/**
 * @param {Excel.RequestContext} context
 * @param {Cells} cells
 */
const range = (context, { sheet, address }) =>
  context.workbook.worksheets.getItem(sheet).getRange(address);

/** @param {Excel.RequestContext} context */
async function worksheets(context) {
  const all = context.workbook.worksheets.load("items/name");
  await context.sync();
  return all.items;
}

export const excel = {
  read: action(
    async (context, /** @type {Cells[]} */ wanted, /** @type {keyof Excel.Range} */ what) => {
      const ranges = wanted.map((cells) => range(context, cells).load(what));
      await context.sync();
      return ranges.map((each) => each[what]);
    },
  ),

  sheets: action(async (context) => {
    const found = (await worksheets(context)).map((sheet) => ({
      name: sheet.name,
      used: sheet.getUsedRange(true).load("address"),
      protection: sheet.protection.load("protected"),
    }));
    await context.sync();
    return found.map(({ name, used, protection }) => ({
      name,
      used: used.address,
      protected: protection.protected,
    }));
  }),

  names: action(async (context) => {
    const owners = [context.workbook, ...(await worksheets(context))];
    const lists = owners.map((owner) => owner.names.load("items/name,items/formula"));
    await context.sync();
    return owners.flatMap((owner, index) =>
      lists[index].items.map(({ name, formula }) => ({
        sheet: owner instanceof Excel.Worksheet ? owner.name : "",
        name,
        formula,
      })),
    );
  }),

  tables: action(async (context) => {
    const tables = context.workbook.tables.load("items/name");
    await context.sync();
    const ranges = tables.items.map((table) => table.getRange().load("address"));
    await context.sync();
    return tables.items.map(({ name }, index) => ({ name, address: ranges[index].address }));
  }),

  selection: action(async (context) => {
    const cell = context.workbook.getActiveCell().load("address");
    const spiller = cell.getSpillParentOrNullObject().load("address");
    const region = cell.getSurroundingRegion().load("address");
    await context.sync();
    return {
      cell: cell.address,
      spiller: spiller.isNullObject ? "" : spiller.address,
      region: region.address,
    };
  }),

  select: action((context, /** @type {Cells} */ cells) => {
    context.workbook.worksheets.getItem(cells.sheet).activate();
    range(context, cells).select();
  }),

  /** Calculates these cells, or every formula, whether they need it or not. */
  calculate: action((context, /** @type {Cells | null} */ cells) => {
    if (!cells) return context.workbook.application.calculate("Full");
    range(context, cells).setDirty();
    range(context, cells).calculate();
  }),

  recalculate: action((context) => context.workbook.application.calculate("Recalculate")),

  write: action((context, /** @type {(Cells & {content: string | number})[]} */ changes) => {
    for (const change of changes) range(context, change).formulas = [[change.content]];
  }),

  replace: action((context, /** @type {(Cells & {old: string, new: string})[]} */ changes) => {
    for (const change of changes)
      range(context, change).replaceAll(change.old, change.new, { completeMatch: false });
  }),

  define: action(
    (context, /** @type {{sheet: string, name: string, formula: string}[]} */ names) => {
      for (const { sheet, name, formula } of names) {
        (sheet ? context.workbook.worksheets.getItem(sheet) : context.workbook).names.getItem(
          name,
        ).formula = formula;
      }
    },
  ),

  unprotect: action(async (context, /** @type {string} */ sheet) => {
    const protection = context.workbook.worksheets.getItem(sheet).protection.load("options");
    await context.sync();
    const options = protection.options;
    protection.unprotect();
    return options;
  }),

  protect: action(
    (
      context,
      /** @type {string} */ sheet,
      /** @type {Excel.WorksheetProtectionOptions} */ options,
    ) => context.workbook.worksheets.getItem(sheet).protection.protect(options),
  ),

  add_sheet: action(async (context) => {
    const sheet = context.workbook.worksheets.add().load("name");
    await context.sync();
    return sheet.name;
  }),

  insert: action(
    (context, /** @type {string} */ file) => void context.workbook.insertWorksheetsFromBase64(file),
  ),

  remove: action((context, /** @type {string[]} */ sheets, /** @type {string[]} */ names) => {
    for (const name of names) context.workbook.names.getItem(name).delete();
    for (const sheet of sheets.map((name) => context.workbook.worksheets.getItem(name))) {
      sheet.visibility = "Visible"; // Excel does not delete a sheet that is very hidden.
      sheet.delete();
    }
  }),

  open: (/** @type {string} */ file) => Excel.createWorkbook(file),
};
