import { render } from "preact";
import { followLink, openFile } from "./state/transfer";
import "./styles/page.css";
import "./styles/panes.css";
import "./styles/tools.css";
import { Header } from "./views/Header";
import { NoticeBar } from "./views/NoticeBar";
import { Panes } from "./views/Panes";
import { Splitter } from "./views/Splitter";
import { performCurrentTool, Tools } from "./views/Tools";

render(
  <>
    <Header />
    <NoticeBar />
    <main>
      <Panes />
      <Splitter />
      <Tools />
    </main>
  </>,
  document.getElementById("app") ?? document.body,
);

addEventListener("keydown", (event) => {
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) performCurrentTool();
});

addEventListener("dragover", (event) => {
  if (event.dataTransfer?.types.includes("Files")) event.preventDefault();
});

addEventListener("drop", (event) => {
  const file = event.dataTransfer?.files[0];
  if (!file) return;
  event.preventDefault();
  void openFile(file);
});

addEventListener("hashchange", followLink);
void followLink();
