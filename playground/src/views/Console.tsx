import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Transcript } from "../machine/transcript";
import { LinkedText } from "./LinkedText";

type Answerer = (line: string | null) => unknown;

interface Properties {
  transcript: Transcript;
  /** It is given while the program waits for a line. */
  answer?: Answerer;
  placeholder?: string;
}

export function Console({ transcript, answer, placeholder }: Properties): JSX.Element {
  const [box, isAtEnd] = [useRef<HTMLDivElement>(null), useRef(true)];
  useLayoutEffect(() => {
    if (transcript.pieces.length === 0) isAtEnd.current = true;
    if (isAtEnd.current) box.current?.scrollTo(0, box.current.scrollHeight);
  });
  const onScroll = ({ scrollTop, scrollHeight, clientHeight }: HTMLElement): void => {
    isAtEnd.current = scrollHeight - scrollTop - clientHeight < 30;
  };
  return (
    <div
      class="console"
      ref={box}
      role="region"
      aria-label="Output"
      tabIndex={0}
      onScroll={(event) => onScroll(event.currentTarget)}
    >
      {transcript.isCut && <p class="aside">Only the end of the output is shown.</p>}
      {transcript.pieces.length === 0 && !answer && <p class="aside">{placeholder}</p>}
      {transcript.pieces.map(({ stream, text }) => (
        <span class={stream}>{stream === "errors" ? <LinkedText text={text} /> : text}</span>
      ))}
      {answer && <Prompt answer={answer} />}
    </div>
  );
}

function Prompt({ answer }: { answer: Answerer }): JSX.Element {
  const field = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => field.current?.focus(), []);
  const onSubmit = (event: Event): void => {
    event.preventDefault();
    answer(`${field.current?.value ?? ""}\n`);
    (event.currentTarget as HTMLFormElement).reset();
  };
  return (
    <form onSubmit={onSubmit}>
      <input
        ref={field}
        aria-label="Your answer"
        autocomplete="off"
        autocapitalize="off"
        spellcheck={false}
      />
      <button>Enter</button>
      <button type="button" onClick={() => answer(null)}>
        End the input
      </button>
    </form>
  );
}
