// Starts Python, and then passes each message to hosts/web/worker/jobs.py and back, as text.

/** @typedef {{stage: string} | {ready: true} | {failed: string} | {reply: string}} News */

/** @param {News} news */
const tell = (news) => postMessage(news);

/** @param {unknown} error */
function fail(error) {
  // The last line of a Python traceback names the fault.
  tell({ failed: String(error).trim().split("\n").at(-1) ?? "" });
}

/**
 * @param {URL} url
 * @param {string} method
 */
async function fetched(url, method = "GET") {
  const response = await fetch(url, { method });
  if (!response.ok) throw new Error(`the server gave ${response.status} for ${url}`);
  return response;
}

/** @param {URL} runtime */
async function start(runtime) {
  if (typeof WebAssembly !== "object") throw new Error("this browser has WebAssembly turned off");
  tell({ stage: "Downloading Python…" });
  // Pyodide would wait for ever on these faults of the server's.
  const interpreter = await fetched(new URL("pyodide.asm.wasm", runtime), "HEAD");
  if (interpreter.headers.get("Content-Type") !== "application/wasm") {
    throw new Error("the server must send .wasm files with the type application/wasm");
  }
  await fetched(new URL("python_stdlib.zip", runtime), "HEAD");
  console.warn = (text) => {
    if (/wasm instantiation/.test(text)) fail("the browser could not run pyodide.asm.wasm");
  };
  const archives = [new URL("numpy.zip", runtime), new URL("xlfatigue.zip", import.meta.url)];
  /** @type {typeof import("pyodide")} */
  const { loadPyodide } = await import(new URL("pyodide.mjs", runtime).href);
  const [python, ...zips] = await Promise.all([
    loadPyodide({ indexURL: runtime.href }),
    ...archives.map(async (url) => (await fetched(url)).arrayBuffer()),
  ]);
  tell({ stage: "Loading numpy…" });
  for (const zip of zips) python.unpackArchive(zip, "zip");
  python.pyimport("numpy");
  tell({ stage: "Loading the functions…" });
  /** @type {(message: string) => string} */
  const step = python.pyimport("xlfatigue.hosts.web.worker.jobs").step;
  onmessage = ({ data }) => {
    try {
      tell({ reply: step(data) });
    } catch (error) {
      fail(error);
    }
  };
  tell({ ready: true });
}

onmessage = ({ data }) => start(new URL(data)).catch(fail);
