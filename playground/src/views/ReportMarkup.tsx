import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import reportStyle from "../../../src/tools/page/page.css?inline";
import adjustments from "../styles/report.css?inline";

/** A part of the page of `compare --html`, in that page's style. Its writer has escaped every text. */
export function ReportMarkup({
  html,
  kind,
}: {
  html: string;
  kind: "figures" | "graph";
}): JSX.Element {
  const holder = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const root = holder.current?.shadowRoot ?? holder.current?.attachShadow({ mode: "open" });
    if (root)
      root.innerHTML = `<style>${reportStyle}${adjustments}</style><article class="${kind}">${html}</article>`;
  }, [html, kind]);
  return <div ref={holder} />;
}
