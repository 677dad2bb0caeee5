import type { JSX } from "preact";
import { notice } from "../state/notice";

export function NoticeBar(): JSX.Element {
  const { text, isProblem, undo, link } = notice.value ?? {};
  return (
    <div aria-live="polite">
      {text && (
        <div class={isProblem ? "notice problem" : "notice"}>
          <p>{text}</p>
          {link && (
            <input
              aria-label="Link"
              readOnly
              value={link}
              onFocus={(event) => event.currentTarget.select()}
            />
          )}
          {undo && <button onClick={undo}>Go back</button>}
          <button aria-label="Dismiss" onClick={() => (notice.value = undefined)}>
            ×
          </button>
        </div>
      )}
    </div>
  );
}
