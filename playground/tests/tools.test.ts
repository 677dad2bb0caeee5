import { expect, test } from "vitest";
import { visit } from "./site";

test("Compare shows counts, the mix and the study, and shades the lines", async () => {
  const site = await visit();
  await site.tab("Compare");
  await site.press("Compare");
  await expect.poll(site.status).toContain("agree");
  expect(await site.text("article h2")()).toMatch(/The study\nInstruction mix/);
  expect(await site.text(".sheet > .aside")()).toContain("this browser's");
  for (const pane of ["python", "casm", "mamba"]) {
    await expect.poll(site.text(`#${pane} .counts`)).toContain("1,000×");
  }
  expect(await site.text("#python .shaded")()).toContain("total += n * n");

  const stackFigures = async (): Promise<string[]> =>
    (await site.text("article .cards .stack .value")()).split("\n");
  const [instructions, dispatches] = await stackFigures();
  expect(dispatches).not.toBe(instructions);
  await site.page.getByLabel("fusion", { exact: true }).uncheck();
  await site.press("Compare");
  await expect.poll(async () => (await stackFigures())[1]).toBe(instructions);
});

test("an endless comparison can be stopped", async () => {
  const site = await visit();
  await site.write("python", "while True: pass");
  await site.tab("Compare");
  await site.press("Compare");
  await expect.poll(site.status).toContain("Running");
  await site.press("Stop");
  await expect.poll(site.status).toBe("");
});

test("Step goes forwards and back, stops at breakpoints, and marks what changed", async () => {
  const site = await visit();
  await site.write(
    "python",
    "def f(a, b):\n    c = a * b\n    return c\n\nprint(f(6, int(input())))\n",
  );
  await site.page.locator("#python .cm-lineNumbers").getByText("2", { exact: true }).click();
  await site.tab("Step");
  await site.press("Start");
  await site.press("Continue");
  await site.answer("7");
  await expect.poll(site.status).toBe("At a breakpoint.");
  expect(await site.text("[aria-label=Calls]")()).toContain("f(a=6, b=7)");

  for (let count = 0; count < 3; count++) await site.press("Step");
  await expect.poll(site.text(".machine.stack mark")).toBe("42");
  await expect.poll(site.text(".machine.register mark")).toBe("42");
  await site.press("Back");
  await expect.poll(site.text("#casm .next")).toContain("BINARY_MULTIPLY");
  await expect.poll(site.text("#mamba .next")).toContain("mul");

  await site.press("Continue");
  await expect.poll(site.output).toBe("42\n");
  await site.clickLine("casm", "BINARY_MULTIPLY");
  await site.page.keyboard.press("F9");
  await site.press("Rewind");
  await expect.poll(site.text("#casm .next")).toContain("BINARY_MULTIPLY");
});

test("Inside shows the passes, the graph, the bits and the jar", async () => {
  const site = await visit();
  await site.write("python", "def f(n):\n    while n: n = n - 1\n    return 'done'\n");
  await site.tab("Inside");
  await expect.poll(site.text("select option")).toContain("f(n)");
  await site.page.getByLabel("Function", { exact: true }).selectOption("f(n)");
  await expect.poll(site.text(".stages h3")).toMatch(/^Before any pass.*\nAfter copies/);
  await site.tab("Graph");
  await expect.poll(site.text(".graph text")).toContain("RETURN");
  await site.tab("Bits");
  await expect
    .poll(site.text(".words li:last-child .field code"))
    .toMatch(/^10001100\n0{16}\n[01]{8}$/);
  await site.tab("Pickle jar");
  await site.page.getByLabel("Function", { exact: true }).selectOption("<start>()");
  await expect.poll(site.text(".jar tbody tr")).toContain("String'done'");

  await site.choose("Examples", "Mamba by hand");
  await expect.poll(site.text(".jar tbody tr")).toContain("Integer10");
});
