// Runs the Python engine, off the page's own thread.
import { keepBytecode, keptBytecode } from "./bytecode.js";

const SITE = new URL("..", import.meta.url).href;
const ARCHIVE = "/engine.zip";

let hasLoaded = false; // after which a failure is no fault of the connection

function fail(error) {
  postMessage({ failure: String(error), isOurs: hasLoaded });
}

// A host may give .wasm the wrong type, which the streaming form refuses.
const streaming = WebAssembly.instantiateStreaming;
WebAssembly.instantiateStreaming = async (source, imports) => {
  try {
    const response = await source;
    if (response.headers.get("Content-Type") === "application/wasm") return await streaming(response, imports);
    return await WebAssembly.instantiate(await response.arrayBuffer(), imports);
  } catch (error) {
    fail(error); // Pyodide would wait for ever
    throw error;
  }
};

function progress(share, stage) {
  postMessage({ share, stage });
}

async function fetched(address) {
  const response = await fetch(SITE + address);
  if (!response.ok) throw new Error(`${address} is missing`);
  return response;
}

async function engineArchive({ engine, engineBytes }) {
  const reader = (await fetched(`engine/engine.zip?${engine}`)).body.getReader();
  const bytes = new Uint8Array(engineBytes);
  for (let size = 0; size < engineBytes; ) {
    const { value } = await reader.read();
    bytes.set(value, size);
    size += value.length;
    progress((0.3 * size) / engineBytes, "Downloading the checker");
  }
  return bytes;
}

async function python({ distribution }) {
  if (distribution) {
    const { loadPyodide } = await import(`${distribution}pyodide.mjs`);
    return loadPyodide({ indexURL: distribution });
  }
  const [{ loadPyodide }, module] = await Promise.all([
    import(`${SITE}pyodide/pyodide.js`),
    import(`${SITE}pyodide/pyodide.asm.js`),
  ]);
  return loadPyodide({ indexURL: `${SITE}pyodide/`, createPyodideModule: module.default });
}

async function started(tutorial) {
  const [pyodide, archive, source, kept] = await Promise.all([
    python(tutorial),
    engineArchive(tutorial),
    fetched(`engine/importer.txt?${tutorial.engine}`).then((response) => response.text()),
    keptBytecode(),
  ]);
  progress(0.5, "Starting the checker");
  const version = `${tutorial.engine} ${pyodide.version}`;
  const bytecode = kept?.version === version ? kept.bytes : new Uint8Array();
  pyodide.FS.writeFile(ARCHIVE, archive);
  pyodide.runPython(source);
  const libraries = pyodide.runPython("[path for path in sys.path if path.endswith('.zip')]");
  const archives = pyodide.toPy([...libraries, ARCHIVE]);
  const importer = pyodide.globals.get("Importer")(archives, pyodide.toPy(bytecode));
  importer.install();
  pyodide.pyimport("sympy");
  hasLoaded = true;
  progress(0.8, "Starting the checker");
  const marker = pyodide.pyimport("virtualwork.practice.marker").Marker(JSON.stringify(tutorial.problems));

  async function keepNews() {
    const news = importer.news();
    if (!news) return;
    const bytes = news.toJs();
    news.destroy();
    await keepBytecode(version, bytes);
  }
  await keepNews();
  postMessage({ isReady: true });
  return { marker, keepNews };
}

let engine;
onmessage = async ({ data }) => {
  if (data.tutorial) {
    engine = started(data.tutorial);
    engine.catch(fail);
    return;
  }
  const { marker, keepNews } = await engine;
  let report;
  try {
    report = JSON.parse(marker.mark(data.working));
  } catch (error) {
    console.error(error); // and the page is given no report
  }
  postMessage({ ticket: data.ticket, report });
  keepNews();
};
