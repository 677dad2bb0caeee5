import { expect, test } from "vitest";
import { ADDRESS, visit } from "./site";

test("work survives a reload, and an example leaves a way back", async () => {
  const site = await visit();
  await site.write("python", "mine = 1");
  await site.page.reload();
  await expect.poll(site.pane("python")).toBe("mine = 1");
  await site.choose("Examples", "Closures");
  await site.page.reload();
  await expect.poll(site.pane("python")).toContain("nonlocal");
  await site.choose("History", "squares.py");
  await expect.poll(site.pane("python")).toBe("mine = 1");
});

test("a link carries the program, its input and the settings, and does not run", async () => {
  const teacher = await visit();
  await teacher.write("python", "print(input() * 2)");
  await teacher.page.getByLabel("Input", { exact: true }).fill("é");
  await teacher.page.getByLabel("stack engine").check();
  await teacher.page.getByLabel("hoist").uncheck();
  await teacher.press("Share");
  const link = await teacher.page.getByLabel("Link").inputValue();

  const student = await visit();
  await student.write("python", "mine = 1");
  await student.page.goto(link.slice(0, -5));
  await expect.poll(student.text(".notice")).toContain("damaged");
  expect(await student.pane("python")()).toBe("mine = 1");

  await student.page.goto("about:blank");
  await student.page.goto(link);
  await expect.poll(student.pane("casm")).toContain("BINARY_MULTIPLY");
  expect([student.page.url(), await student.status()]).toEqual([ADDRESS, ""]);
  expect(await student.page.getByLabel("stack engine").isChecked()).toBe(true);
  expect(await student.page.getByLabel("hoist").isChecked()).toBe(false);
  await student.press("Run");
  await expect.poll(student.output).toBe("é\néé\n");
  await student.press("Go back");
  await expect.poll(student.pane("python")).toBe("mine = 1");
});

test("files are decoded as the command does it, and downloads open again", async () => {
  const site = await visit();
  await site.open("old.py", Buffer.from("# coding: latin-1\r\nprint('café')\r\n", "latin1"));
  await expect.poll(site.pane("casm")).toContain('"café"');
  const [casm, pyc] = [await site.download("old.casm"), await site.download("old.pyc")];

  const files = { "a.txt": Buffer.from(`\ufeff${casm}`, "utf16le"), "b.pyc": pyc };
  for (const [name, bytes] of Object.entries(files)) {
    await site.open(name, bytes);
    await expect.poll(site.text(".notice")).toContain(`Opened ${name}`);
    await site.press("Run");
    await expect.poll(site.output).toBe("café\n");
  }

  await site.open("cut.pyc", pyc.subarray(0, 30));
  await expect.poll(site.text(".notice.problem")).toContain("error: cut.pyc");
  expect(await site.text("#mamba .standing")()).toBe("b.masm");
});

test("a file can be dropped on an editor", async () => {
  const site = await visit();
  const dataTransfer = await site.page.evaluateHandle(() => {
    const transfer = new DataTransfer();
    transfer.items.add(new File(["dropped = 1"], "dropped.py"));
    return transfer;
  });
  await site.page.dispatchEvent("#casm .cm-content", "drop", { dataTransfer });
  await expect.poll(site.pane("python")).toBe("dropped = 1");
});
