import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";

/** WebDriver's name for the field that identifies an element. */
const elementKey = "element-6066-11e4-a52e-4f735466cecf";

async function freePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

/** Debian's WebKitGTK on a virtual screen. Playwright drives only its own build, so this speaks WebDriver. */
export class WebKit {
  private readonly home = mkdtempSync(join(tmpdir(), "quorum-age-webkit-"));
  private readonly processes: ChildProcess[] = [];
  private address = "";

  async start(): Promise<void> {
    const screen = await this.launch("Xvfb", ["-displayfd", "1", "-nolisten", "tcp", "-screen", "0", "1280x900x24"]);
    const [display] = await once(screen.stdout as NodeJS.ReadableStream, "data");
    const port = await freePort();
    const driver = await this.launch("WebKitWebDriver", [`--port=${port}`, "--host=127.0.0.1"], {
      DISPLAY: `:${String(display).trim()}`,
    });
    this.address = `http://127.0.0.1:${port}`;
    while (!(await this.send("GET", "/status").catch(() => false))) {
      if (driver.exitCode !== null) throw new Error(`WebKitWebDriver ended with status ${driver.exitCode}`);
      await pause(50);
    }
    const capabilities = { alwaysMatch: { timeouts: { implicit: 30_000, script: 60_000 } } };
    const { sessionId } = await this.send<{ sessionId: string }>("POST", "/session", { capabilities });
    this.address += `/session/${sessionId}`;
    await this.send("POST", "/window/rect", { width: 1280, height: 880 });
  }

  async stop(): Promise<void> {
    await this.send("DELETE", "").catch(() => {}); // there may be no session
    for (const child of this.processes.toReversed()) {
      if (child.kill()) await once(child, "exit");
    }
    rmSync(this.home, { recursive: true, force: true, maxRetries: 5 });
  }

  async goto(url: string): Promise<void> {
    await this.send("POST", "/url", { url });
  }

  /** Waits for an element, and returns WebDriver's reference to it. */
  find(selector: string): Promise<Record<string, string>> {
    return this.send("POST", "/element", { using: "css selector", value: selector });
  }

  async click(selector: string): Promise<void> {
    await this.send("POST", `/element/${(await this.find(selector))[elementKey]}/click`, {});
  }

  async type(selector: string, text: string): Promise<void> {
    await this.send("POST", `/element/${(await this.find(selector))[elementKey]}/value`, { text });
  }

  async drag(selector: string, dx: number): Promise<void> {
    const halfway = { type: "pointerMove", origin: "pointer", x: Math.round(dx / 2), y: 0, duration: 50 };
    const actions = [
      { type: "pointerMove", origin: await this.find(selector), x: 0, y: 0 },
      { type: "pointerDown", button: 0 },
      halfway,
      halfway,
      { type: "pointerUp", button: 0 },
    ];
    await this.send("POST", "/actions", { actions: [{ type: "pointer", id: "mouse", actions }] });
  }

  /** Further commands go to the page in this frame. */
  async enterFrame(selector: string): Promise<void> {
    await this.send("POST", "/frame", { id: await this.find(selector) });
  }

  /** Runs a function in the page. */
  evaluate<T>(script: () => T): Promise<Awaited<T>> {
    return this.send("POST", "/execute/sync", { script: `return (${script})()`, args: [] });
  }

  async screenshot(): Promise<Buffer> {
    return Buffer.from(await this.send<string>("GET", "/screenshot"), "base64");
  }

  /** It rejects if the program is not installed. */
  private async launch(program: string, args: string[], variables = {}): Promise<ChildProcess> {
    const env = { PATH: process.env.PATH, HOME: this.home, NO_AT_BRIDGE: "1", ...variables };
    const child = spawn(program, args, { env, stdio: ["ignore", "pipe", "ignore"] });
    await once(child, "spawn");
    this.processes.push(child);
    return child;
  }

  private async send<T>(method: string, path: string, body?: object): Promise<T> {
    const response = await fetch(this.address + path, { method, body: JSON.stringify(body) });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`${path} ${JSON.stringify(body)}: ${value.error}: ${value.message}`);
    return value;
  }
}
