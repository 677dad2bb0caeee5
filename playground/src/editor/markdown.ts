// The little Markdown that hover help has: paragraphs, code, bold and italics. All of it stays text.

const SPAN = /(`+) ?(?<code>.+?) ?\1(?!`)|\*\*(?<b>\w+)\*\*|\*(?<i>\w+)\*/g;

export function fromMarkdown(markdown: string): HTMLElement {
  const box = Object.assign(document.createElement("div"), { className: "help" });
  for (const text of markdown.split("\n\n")) {
    const paragraph = box.appendChild(document.createElement("p"));
    let end = 0;
    for (const { 0: whole, index, groups = {} } of text.matchAll(SPAN)) {
      const [tag = "code", textContent] = Object.entries(groups).find(([, found]) => found) ?? [];
      paragraph.append(
        text.slice(end, index),
        Object.assign(document.createElement(tag), { textContent }),
      );
      end = index + whole.length;
    }
    paragraph.append(text.slice(end));
  }
  return box;
}
