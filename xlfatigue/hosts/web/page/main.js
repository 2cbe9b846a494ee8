// Starts the page. It is the reference anywhere, and in Excel also the functions and the pane.

import { offerFunctions } from "./calls.js";
import { find } from "./dom.js";
import { showPane } from "./pane.js";
import { Python } from "./python.js";
import { showReference } from "./reference.js";

const restart = find("restart", HTMLButtonElement);
const python = new Python(({ text, share, failed }) => {
  Object.assign(find("state", HTMLElement), { textContent: text, className: failed ? "bad" : "" });
  Object.assign(find("progress", HTMLProgressElement), { value: share, hidden: share === 1 });
  restart.hidden = !failed;
});
restart.onclick = () => python.start();

if ("Office" in window) {
  offerFunctions(python); // Excel may call as soon as it is told that the page is ready.
  Office.onReady(({ host }) => host === Office.HostType.Excel && showPane(python));
}
showReference(python);
