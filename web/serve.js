// node web/serve.js SITE PORT: shows the files of one folder, to this machine only.
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { basename, extname, join } from "node:path";

const [site, port] = process.argv.slice(2);
/** @type {Record<string, string | undefined>} */
const types = { ".html": "text/html", ".css": "text/css" };

const server = createServer(async (request, response) => {
  const name = basename((request.url ?? "").replace(/\?.*/, "")) || "index.html";
  try {
    const contents = await readFile(join(site, name));
    const type = types[extname(name)] ?? "text/javascript";
    response.writeHead(200, { "Content-Type": `${type}; charset=utf-8` }).end(contents);
  } catch {
    response.writeHead(404).end("There is no such file.");
  }
});
server.on("error", (error) => {
  console.error(`Cannot serve on port ${port}: ${error.message}`);
  process.exitCode = 1;
});
server.listen(Number(port), "127.0.0.1", () => {
  const address = /** @type {import("node:net").AddressInfo} */ (server.address());
  console.log(`http://127.0.0.1:${address.port}/`);
});
