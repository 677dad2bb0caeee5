import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import icon from "../icon.svg";
import { PANES } from "../machine/protocol";
import { EXAMPLES } from "../state/examples";
import { isDark, switchTheme } from "../state/layout";
import { picture } from "../state/running";
import { replace, work } from "../state/session";
import { everythingKept } from "../state/shelf";
import { download, downloadProduct, openFile, share } from "../state/transfer";
import { BLANK, fileName, LANGUAGES } from "../state/work";
import { type Item, Menu } from "./Menu";

export function Header(): JSX.Element {
  const chooser = useRef<HTMLInputElement>(null);
  const open = (input: HTMLInputElement): void => {
    const file = input.files?.[0];
    if (file) void openFile(file);
    // Or choosing the same file again would be no change.
    input.value = "";
  };
  return (
    <header>
      <h1>
        <img src={icon} alt="" /> mambavm
      </h1>
      <p class="motto">
        One program on a <b class="stack">stack machine</b> and a{" "}
        <b class="register">register machine</b>
      </p>
      <nav aria-label="Programs">
        <Menu title="Examples" items={examples} />
        <Menu title="History" items={history} />
        <button onClick={() => chooser.current?.click()}>Open</button>
        <input
          ref={chooser}
          type="file"
          accept=".py,.casm,.txt,.masm,.pyc"
          hidden
          onChange={(event) => open(event.currentTarget)}
        />
        <Menu title="Download" items={downloads} />
        <button onClick={share}>Share</button>
      </nav>
      <button
        class="theme"
        aria-label="Dark theme"
        aria-pressed={isDark.value}
        onClick={switchTheme}
      />
    </header>
  );
}

function examples(): Item[] {
  return [...EXAMPLES, { title: "An empty program", work: BLANK }].map((example) => ({
    title: example.title,
    detail: LANGUAGES[example.work.pane].title,
    choose: () => replace(example.work, `Opened ${fileName(example.work)}.`),
  }));
}

function history(): Item[] {
  return everythingKept().map((kept) => ({
    title: fileName(kept.work),
    detail: new Date(kept.time).toLocaleString([], { dateStyle: "medium", timeStyle: "short" }),
    choose: () => replace(kept.work, `Opened ${fileName(kept.work)}.`),
  }));
}

function downloads(): Item[] {
  const { name, pane, text } = work.value;
  const item = (extension: string, detail: string, choose: () => unknown): Item => ({
    title: `${name}.${extension}`,
    detail,
    choose,
  });
  const { extension } = LANGUAGES[pane];
  const later = (["casm", "masm", "pyc"] as const).slice(PANES.indexOf(pane));
  const details = { casm: "casm", masm: "Mamba assembly", pyc: "Mamba, pickled" };
  const svg = picture.value;
  return [
    item(extension, "what you typed", () => download(extension, text)),
    ...later.map((it) => item(it, details[it], () => downloadProduct(it))),
    ...(svg ? [item("svg", "the drawing", () => download("svg", svg))] : []),
  ];
}
