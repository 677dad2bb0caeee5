import { describe, expect, test } from "vitest";
import { visit } from "./site";

test("every example runs without failing to load", async () => {
  const site = await visit();
  await site.press("Examples");
  const titles = await site.page.locator(".items button").allTextContents();
  await site.page.keyboard.press("Escape");
  expect(titles.length).toBeGreaterThanOrEqual(10);
  for (const title of titles) {
    await site.choose("Examples", title);
    await site.press("Run");
    const expected = title.includes("traceback") ? /status 1/ : /Finished|Waiting/;
    await expect
      .poll(async () => (await site.status()) + (await site.text(".drawing")()))
      .toMatch(title.includes("timers") ? /Close the window/ : expected);
  }
});

test("a traceback leads to the source, on the stack engine too", async () => {
  const site = await visit();
  await site.page.getByLabel("stack engine").check();
  await site.run("def f():\n    return 1 / 0\n\nf()\n");
  await site.press('File "squares.py", line 2');
  await expect.poll(site.text("#python .cm-focused .lit")).toBe("    return 1 / 0");
});

test("output comes before an endless loop ends, and Stop ends it", async () => {
  const site = await visit();
  await site.run("for n in range(20000): print(n)\nwhile True: pass");
  await expect.poll(site.output).toMatch(/19999\n$/);
  await site.press("Stop");
  await expect.poll(site.status).toBe("Stopped.");
});

test("endless output leaves the page working", async () => {
  const site = await visit();
  await site.run("while True: print('again' * 20)");
  await expect.poll(site.output).toContain("Only the end");
  await site.write("python", "x = 1 ^ y");
  await expect.poll(site.pane("casm")).toContain("BINARY_XOR");
  await site.press("Stop");
  await expect.poll(site.status).toBe("Stopped.");
});

test.each([
  ["memory", "all = []\nwhile True: all.append('x' * 100000)", /memory limit/],
  ["depth", "def f(): f()\nf()", /RecursionError/],
  [
    "native depth",
    "import sys\nsys.setrecursionlimit(10**6)\ndef f(x): sorted([1], key=f)\nf(1)",
    /RecursionError|nests more deeply/,
  ],
])("running out of %s is explained, and the next run works", async (_, program, message) => {
  const site = await visit();
  await site.run(program);
  await expect.poll(site.output).toMatch(message);
  await site.run("print('fine')");
  await expect.poll(site.output).toBe("fine\n");
});

test("text stays text", async () => {
  const site = await visit();
  const markup = "<img src=x class=injected>";
  await site.run(
    `import turtle\nturtle.write("${markup}")\nprint("${markup}")\nraise Exception("${markup}")`,
  );
  await expect.poll(site.output).toContain(`${markup}\nTraceback`);
  await site.tab("Compare");
  await site.press("Compare");
  await expect.poll(site.text("article pre")).toContain(markup);
  expect(await site.page.locator(".injected").count()).toBe(0);
});

describe.each([true, false])("when WebAssembly can be suspended: %s", (canSuspend) => {
  test("input comes from the box and then from the user, and nothing happens twice", async () => {
    const site = await visit({ canSuspend });
    await site.page.getByLabel("Input", { exact: true }).fill("first");
    await site.run(
      [
        "import random, sys, time",
        "mark = random.random(), time.time()",
        "time.sleep(0.01)",
        "print(mark)",
        "print(input('1? '), input('2? '), input('3? '))",
        "print(mark, repr(sys.stdin.read()))",
      ].join("\n"),
    );
    await site.answer("zwei");
    await expect.poll(site.output).toContain("3? ");
    await site.answer("três");
    await expect.poll(site.output).toContain("first zwei três");
    await site.press("End the input");
    await expect
      .poll(site.output)
      .toMatch(/^(\(.*\))\n1\? first\n2\? zwei\n3\? três\nfirst zwei três\n\1 ''\n$/);
  });

  test("a turtle's handlers fire, and its drawing can be downloaded", async () => {
    const site = await visit({ canSuspend });
    await site.run(
      [
        "import turtle",
        "turtle.dot(40, '#123456')",
        "turtle.shape('square'); turtle.shapesize(5)",
        "turtle.onscreenclick(lambda x, y: print('click', abs(x) + abs(y) < 9))",
        "turtle.ondrag(lambda x, y: print('drag', x > 30, y > 30))",
        "turtle.onkey(lambda: print('key'), 'Up')",
        "turtle.ontimer(lambda: print('timer'), 10)",
        "turtle.listen()",
        "turtle.mainloop()",
        "print('closed')",
      ].join("\n"),
    );
    await expect.poll(site.output).toBe("timer\n");
    const { mouse, keyboard } = site.page;
    const picture = site.page.getByAltText("The turtle's drawing");
    await picture.hover();
    await mouse.down();
    const box = await picture.boundingBox();
    if (box) await mouse.move(box.x + box.width / 2 + 50, box.y + box.height / 2 - 50);
    await mouse.up();
    await keyboard.press("ArrowUp");
    await site.press("Close the window");
    await expect.poll(site.output).toBe("timer\nclick True\ndrag True True\nkey\nclosed\n");
    expect(String(await site.download(".svg"))).toContain('fill="#123456"');
  });

  test("the picture is up to date when the program asks for a line", async () => {
    const site = await visit({ canSuspend });
    await site.run("import turtle\nturtle.dot(9, 'red')\nturtle.dot(5, '#abcdef')\ninput()");
    await expect.poll(site.status).toContain("Waiting");
    expect(String(await site.download(".svg"))).toContain('fill="#abcdef"');
  });
});
