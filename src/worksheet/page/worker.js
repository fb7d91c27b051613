// Runs the WebAssembly module away from the page. The first message is the module; each later one is a request.

/**
 * @typedef {object} Library
 * @property {WebAssembly.Memory} memory
 * @property {(length: number) => number} request
 * @property {() => number} respond
 * @property {() => number} reply
 */

/**
 * @param {string} packed The module, gzipped and in Base64.
 * @returns {Promise<Library>}
 */
async function load(packed) {
  const text = atob(packed);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  const unpacked = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  const module = await WebAssembly.compile(await new Response(unpacked).arrayBuffer());
  // Some crates ask for a clock or for random numbers. Grading uses neither, so it gets nothing.
  /** @type {Record<string, Record<string, () => never>>} */
  const imports = {};
  for (const { module: from, name } of WebAssembly.Module.imports(module)) {
    imports[from] ??= {};
    imports[from][name] = () => {
      throw new Error(`the module called ${name}`);
    };
  }
  return /** @type {Library} */ ((await WebAssembly.instantiate(module, imports)).exports);
}

/**
 * @param {Library} library
 * @param {string} request
 */
function respond(library, request) {
  const bytes = new TextEncoder().encode(request);
  // Each call may grow the memory, which takes its old buffer away.
  const address = library.request(bytes.length) >>> 0;
  new Uint8Array(library.memory.buffer, address, bytes.length).set(bytes);
  const length = library.respond();
  return new TextDecoder().decode(new Uint8Array(library.memory.buffer, library.reply() >>> 0, length));
}

/** @type {Promise<Library> | undefined} */
let loaded;

self.onmessage = async (/** @type {MessageEvent<string>} */ { data }) => {
  if (!loaded) {
    loaded = load(data);
    return;
  }
  try {
    postMessage(JSON.parse(respond(await loaded, data)));
  } catch (trap) {
    postMessage({ trap: String(trap) });
  }
};
