// Serves a built site as a plain static host would: from a sub-folder, with no headers but the type.

import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";

const FOLDER = "/games/hyper%20twist/";
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".png": "image/png" };

/** @param {string} root */
export async function serve(root) {
  const site = { address: "", bytesSent: 0, isDown: false, close: () => server.close().closeAllConnections() };
  const server = createServer(async (request, response) => {
    if (site.isDown) {
      return request.destroy();
    }
    const { pathname } = new URL(request.url, site.address);
    const name = pathname.slice(FOLDER.length) || "index.html";
    const bytes = pathname.startsWith(FOLDER) && (await readFile(join(root, name)).catch(() => undefined));
    if (!bytes) {
      return response.writeHead(404).end();
    }
    site.bytesSent += bytes.length;
    response.writeHead(200, { "Content-Type": TYPES[extname(name)] ?? "application/octet-stream" }).end(bytes);
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  site.address = `http://127.0.0.1:${server.address().port}${FOLDER}`;
  return site;
}
