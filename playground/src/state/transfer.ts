// Work that comes in or goes out, as a file or as a link.

import { services } from "../machine/client";
import { fromBase64, toBase64 } from "./base64";
import { fragmentOf, workIn } from "./link";
import { complain, notice } from "./notice";
import { program, replace, work } from "./session";
import { BLANK, withPlainLineEnds } from "./work";

/** An editor and the browser's storage are not made for more. */
const MOST_MEBIBYTES = 2;

export async function openFile(file: File): Promise<void> {
  const { name } = file;
  if (file.size > MOST_MEBIBYTES << 20) {
    return complain(`error: ${name}: the playground opens at most ${MOST_MEBIBYTES} MiB`);
  }
  const content = await file.arrayBuffer().catch(() => undefined);
  if (!content) return complain(`error: cannot read ${name}`);
  const bytes = toBase64(new Uint8Array(content));
  const reply = await services.call({ kind: "open", name, bytes });
  if (!reply.value) return complain(reply.error);
  const { pane, text } = reply.value;
  const stem = name.replace(/\.[^.]*$/, "") || BLANK.name;
  replace({ ...BLANK, name: stem, pane, text: withPlainLineEnds(text) }, `Opened ${name}.`);
}

export function download(extension: string, content: BlobPart): void {
  const anchor = document.createElement("a");
  anchor.href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  anchor.download = `${work.value.name}.${extension}`;
  anchor.click();
  setTimeout(() => URL.revokeObjectURL(anchor.href), 60_000);
}

export async function downloadProduct(extension: "casm" | "masm" | "pyc"): Promise<void> {
  const reply = await services.call({ kind: "convert", program: program.value, extension });
  if (reply.value === undefined) complain(reply.error);
  else download(extension, fromBase64(reply.value));
}

export async function share(): Promise<void> {
  const link = new URL(await fragmentOf(work.value), location.href).href;
  // Only a secure page has a clipboard, so the notice shows the link too.
  const copying = navigator.clipboard?.writeText(link).then(() => true);
  const isCopied = await copying?.catch(() => false);
  const text = `${isCopied ? "Copied a" : "Here is a"} link to the program, its input and the switches.`;
  notice.value = { text, link };
}

export async function followLink(): Promise<void> {
  const fragment = location.hash;
  if (!fragment) return;
  // Or a reload would put the linked program over what was made of it.
  history.replaceState(null, "", location.pathname + location.search);
  const linked = await workIn(fragment);
  if (linked) replace(linked, "Opened the program in the link. It runs when you ask.");
  else complain("This link is damaged, perhaps cut short. Your own work is as you left it.");
}
