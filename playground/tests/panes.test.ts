import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { DIST, visit } from "./site";

test("the whole site is within 3 MB, compressed", () => {
  const files = readdirSync(DIST, { recursive: true, withFileTypes: true }).filter((it) =>
    it.isFile(),
  );
  const sizes = files.map((it) => gzipSync(readFileSync(join(it.parentPath, it.name))).length);
  expect(sizes.reduce((sum, size) => sum + size)).toBeLessThanOrEqual(3_000_000);
});

test("the panes on the right follow, and lines light their counterparts", async () => {
  const site = await visit();
  await site.write("python", "def f(a, b):\n    c = a ^ b\n    return c\n");
  await expect.poll(site.pane("casm")).toContain("BINARY_XOR");

  const [sum, xor] = [site.line("python", "a ^ b"), site.line("casm", "BINARY_XOR")];
  await expect
    .poll(site.pointing(sum, "#casm .lit"))
    .toMatch(/LOAD_FAST.*\n.*LOAD_FAST.*\n.*XOR.*\n.*STORE_FAST/);
  await expect.poll(site.text("#mamba .lit")).toMatch(/^ +OP +xor.*$/);

  await expect
    .poll(site.pointing(site.line("python", "return"), "#mamba .lit"))
    .toContain("RETURN");
  await expect.poll(site.pointing(xor, "#python .lit")).toBe("    c = a ^ b");
});

test("typing in casm makes it the program, and the Python can be had back", async () => {
  const site = await visit();
  await site.write(
    "casm",
    "Function: main/0\nConstants: 77\nBEGIN\nLOAD_CONST 0\nRETURN_VALUE\nEND",
  );
  await expect.poll(site.pane("mamba")).toContain("UNPICKLE 77");
  await site.press("Use this again");
  await expect.poll(site.pane("casm")).toContain("sum_of_squares");
  await site.press("Go back");
  await expect.poll(site.pane("casm")).toContain("Constants: 77");
});

test("errors and warnings are underlined", async () => {
  const site = await visit();
  await site.write("python", 'print("😀", ) ; x = = 1');
  await expect.poll(site.text("#python .cm-lintRange-error")).toBe("=");
  await expect.poll(site.text("#casm .standing")).toBe("out of date");
  await expect.poll(site.text(".failure")).toContain("squares.py:1:");

  await site.write(
    "casm",
    "Function: main/0\nGlobals: prnt\nBEGIN\nLOAD_GLOBAL 0\nRETURN_VALUE\nEND",
  );
  await expect.poll(site.text("#casm .cm-lintRange-warning")).toContain("LOAD_GLOBAL");
  await site.write("mamba", "ENTRY m\nm: ASSEMBLE 0 0 0 0\nRETRUN L0\nEND");
  await expect.poll(site.text("#mamba .cm-lintRange-error")).toContain("RETRUN");
});

test("assembly has hover help and completion", async () => {
  const site = await visit();
  const mnemonic = site.page.locator("#casm .mnemonic", { hasText: "BINARY_MULTIPLY" });
  await expect.poll(site.pointing(mnemonic, ".help"), { interval: 1000 }).toContain("Pops 2");

  await site.write("casm", "Function: main/0\nBEGIN\n");
  await site.page.keyboard.type("RETURN_V");
  await site.page.getByRole("option", { name: "RETURN_VALUE" }).click();
  await expect.poll(site.pane("casm")).toMatch(/\nRETURN_VALUE/);
});

test("casm's indices are explained beside them", async () => {
  const site = await visit();
  const hint = site.line("casm", "LOAD_GLOBAL").locator(".hint").first();
  expect(await hint.getAttribute("data-label")).toContain("range");
});

test("passes are switches", async () => {
  const site = await visit();
  await site.write("python", "def f(a, b):\n    return a + b\n");
  await expect.poll(site.pane("mamba")).toMatch(/add, L2, L3/);
  await site.press("No passes");
  await expect.poll(site.pane("mamba")).toMatch(/MOVE +L2/);
  await site.page.getByLabel("coalesce").check();
  await expect.poll(site.pane("mamba")).toMatch(/add, L2, L3/);
});

test("the keyboard alone opens an example, leaves an editor and runs", async () => {
  const site = await visit();
  const { keyboard } = site.page;
  for (const key of ["Tab", "Enter", "ArrowDown", "ArrowDown", "Enter"]) await keyboard.press(key);
  await expect.poll(site.pane("python")).toContain("discriminant");
  await site.page.locator("#python .cm-content").focus();
  for (const key of ["Escape", "Tab", "ControlOrMeta+Enter"]) await keyboard.press(key);
  await expect.poll(site.text("#casm .cm-focused")).not.toBe("");
  await expect.poll(site.output).toBe("25\n");
});

test("a phone in the dark shows one pane at a time, and nothing overflows", async () => {
  const site = await visit({ viewport: { width: 390, height: 800 }, colorScheme: "dark" });
  const ink = (): Promise<string> =>
    site.page.evaluate(() => getComputedStyle(document.body).color);
  expect(await ink()).toBe("rgb(238, 240, 244)");
  await site.press("Dark theme");
  await expect.poll(ink).toBe("rgb(27, 30, 36)");

  await site.tab("Mamba");
  await expect
    .poll(() => site.page.locator(".pane:visible h2").allTextContents())
    .toEqual(["Mamba"]);
  const tools = { Run: "Run", Compare: "Compare", Step: "Start" };
  for (const [tool, button] of Object.entries(tools)) {
    await site.tab(tool);
    await site.press(button);
    await expect.poll(site.status).not.toContain("Running");
    expect(await site.page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
  }
});
