import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join, normalize } from "node:path";

const types: Record<string, string> = { ".html": "text/html", ".css": "text/css", ".js": "text/javascript" };
const subPath = "/courses/week-7/";

export interface Site {
  url: string;
  /** The path and size of each response so far. */
  served: { path: string; bytes: number }[];
  /** Further files, by their path below `url`. */
  extra: Map<string, string | Buffer>;
  close(): void;
}

/** A plain static server on loopback: a sub-path, no compression, and no type for modules. */
export async function serve(folder: string): Promise<Site> {
  const served: Site["served"] = [];
  const extra: Site["extra"] = new Map();
  const server = createServer(async (request, response) => {
    const address = normalize(request.url ?? "");
    const path = address.replace(/\?.*/, "").slice(subPath.length) || "index.html";
    const body = extra.get(path) ?? (await readFile(join(folder, path)).catch(() => undefined));
    const found = body !== undefined && address.startsWith(subPath);
    served.push({ path: address.slice(subPath.length), bytes: found ? body.length : 0 });
    response.writeHead(found ? 200 : 404, { "content-type": types[extname(path)] ?? "application/octet-stream" });
    response.end(found ? body : "");
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}${subPath}`;
  return { url, served, extra, close: () => server.close().closeAllConnections() };
}
