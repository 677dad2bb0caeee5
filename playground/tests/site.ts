// The built site in Chromium, served from a sub-path by a host that knows nothing of it.

import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { delimiter, extname, join, resolve } from "node:path";
import { type BrowserContextOptions, chromium, type Locator, type Page } from "playwright-core";
import { afterAll, expect, onTestFinished } from "vitest";
import type { Pane } from "../src/machine/protocol";

export const DIST = resolve(import.meta.dirname, "../dist");
const SUB_PATH = "/course/playground/";
const TYPES: Record<string, string> = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".svg": "image/svg+xml",
};

const server = createServer((request, response) => {
  const path = request.url ?? "";
  const file = join(DIST, path.slice(SUB_PATH.length) || "index.html");
  if (!path.startsWith(SUB_PATH) || !existsSync(file)) return void response.writeHead(404).end();
  response.setHeader("Content-Type", TYPES[extname(file)] ?? "application/octet-stream");
  response.end(readFileSync(file));
});
await new Promise<void>((listening) => server.listen(0, "127.0.0.1", listening));
export const ADDRESS = `http://127.0.0.1:${(server.address() as AddressInfo).port}${SUB_PATH}`;

const candidates = (process.env.PATH ?? "").split(delimiter).map((it) => join(it, "chromium"));
const browser = await chromium.launch({
  executablePath: process.env.CHROMIUM ?? candidates.find((it) => existsSync(it)),
});

afterAll(async () => {
  await browser.close();
  server.close();
});

interface Options extends BrowserContextOptions {
  /** Whether WebAssembly can wait for a promise, as it cannot in some browsers. */
  canSuspend?: boolean;
}

/** A visit with empty storage. It fails on any error in the console, or any call to another host. */
export async function visit({ canSuspend = true, ...options }: Options = {}): Promise<Site> {
  const context = await browser.newContext({ viewport: { width: 1440, height: 900 }, ...options });
  const problems: string[] = [];
  context.setDefaultTimeout(60_000);
  context.on("console", (it) => it.type() === "error" && problems.push(it.text()));
  context.on("weberror", (it) => problems.push(String(it.error())));
  context.on("request", (it) => {
    if (!it.url().startsWith(ADDRESS) && !/^(blob|data):/.test(it.url())) problems.push(it.url());
  });
  if (!canSuspend) {
    await context.route("**/worker-*.js", async (route) => {
      const script = await (await route.fetch()).text();
      const body = `delete WebAssembly.Suspending; delete WebAssembly.promising; ${script}`;
      await route.fulfill({ body, contentType: "text/javascript" });
    });
  }
  onTestFinished(async () => {
    await context.close();
    expect(problems).toEqual([]);
  });
  const page = await context.newPage();
  await page.goto(ADDRESS);
  await page.getByText("follows the Python").first().waitFor({ state: "attached" });
  return new Site(page);
}

export class Site {
  constructor(readonly page: Page) {}

  /** Each of these reads the page afresh, for `expect.poll`. */
  text(selector: string): () => Promise<string> {
    return async () => (await this.page.locator(selector).allTextContents()).join("\n");
  }

  /** A pane may scroll under the pointer, so this points again each time. */
  pointing(target: Locator, selector: string): () => Promise<string> {
    return async () => {
      const text = await this.text(selector)();
      await target.hover();
      return text;
    };
  }

  get output(): () => Promise<string> {
    return this.text(".console");
  }

  get status(): () => Promise<string> {
    return this.text("[role=status]");
  }

  pane(pane: Pane): () => Promise<string> {
    return this.text(`#${pane} .cm-line`);
  }

  line(pane: Pane, text: string): Locator {
    return this.page.locator(`#${pane} .cm-line`, { hasText: text }).first();
  }

  /**
   * An editor that gains the focus while scrolled to its top goes back to where its last scroll
   * event left it. A click can scroll and press before that event comes, so the focus goes first.
   */
  async clickLine(pane: Pane, text: string): Promise<void> {
    await this.page.locator(`#${pane} .cm-content`).focus();
    await this.line(pane, text).click();
  }

  async press(name: string): Promise<void> {
    await this.page.getByRole("button", { name, exact: true }).click();
  }

  async tab(name: string): Promise<void> {
    await this.page.getByRole("tab", { name, exact: true }).click();
  }

  async choose(menu: string, item: string): Promise<void> {
    await this.press(menu);
    await this.page.locator(".items button", { hasText: item }).first().click();
  }

  async write(pane: Pane, text: string): Promise<void> {
    await this.page.locator(`#${pane} .cm-content`).focus();
    await this.page.keyboard.press("ControlOrMeta+a");
    await this.page.keyboard.insertText(text);
  }

  async run(python: string): Promise<void> {
    await this.write("python", python);
    await this.press("Run");
  }

  async answer(line: string): Promise<void> {
    await this.page.getByLabel("Your answer").fill(line);
    await this.page.keyboard.press("Enter");
  }

  async open(name: string, buffer: Buffer): Promise<void> {
    await this.page.locator("[type=file]").setInputFiles({ name, mimeType: "", buffer });
  }

  async download(item: string): Promise<Buffer> {
    const started = this.page.waitForEvent("download");
    await this.choose("Download", item);
    return readFileSync(await (await started).path());
  }
}
