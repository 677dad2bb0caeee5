// The world of a program that runs in a worker, with the page at the other end.

import type { World } from "./instance";
import type { Answer, Message, Question, Report } from "./protocol";
import { append, type Piece, tail } from "./transcript";

/** Output is gathered for this many milliseconds, so that a flood of it cannot swamp the page. */
const GATHERING_TIME = 20;
/** The page is left a millisecond for this many characters of a picture. */
const PAINTING_SPEED = 1000;

export class WorkerWorld implements World {
  private readonly decoders = { output: decoder(), errors: decoder() };
  private gathered: Piece[] = [];
  private lastDelivery = -Infinity;
  private nextPicture = 0;
  private question: Question = { kind: "line" };
  private answered?: (answer: Answer) => void;

  /** `lines` are read before the user is asked for any. The first to be read is the last. */
  private readonly lines: string[];

  constructor(
    private readonly post: (report: Report) => void,
    input: string,
  ) {
    this.lines = (input.match(/[^\n]*\n|[^\n]+/g) ?? []).toReversed();
  }

  now(): number {
    return performance.timeOrigin + performance.now();
  }

  sleep(milliseconds: number): Promise<void> {
    this.deliver();
    return new Promise((resolve) => setTimeout(resolve, milliseconds));
  }

  write(stream: "output" | "errors", bytes: Uint8Array): void {
    append(this.gathered, { stream, text: this.decoders[stream].decode(bytes, { stream: true }) });
  }

  pulse(): boolean {
    if (performance.now() - this.lastDelivery >= GATHERING_TIME) this.deliver();
    return this.gathered.length > 0;
  }

  wantsPicture(isUrgent: boolean): boolean {
    return isUrgent || performance.now() >= this.nextPicture;
  }

  tell(message: Message): void {
    if (message.kind === "picture") {
      this.nextPicture = performance.now() + GATHERING_TIME + message.svg.length / PAINTING_SPEED;
      this.post(message);
    } else {
      this.question = message;
    }
  }

  answer(): Answer | Promise<Answer> {
    const line = this.question.kind === "line" ? this.lines.pop() : undefined;
    if (line !== undefined) return this.echoed(line.endsWith("\n") ? line : `${line}\n`);
    this.deliver();
    this.post(this.question);
    return new Promise((resolve) => (this.answered = resolve));
  }

  /** Takes the page's answer. */
  receive(answer: Answer): void {
    this.answered?.(this.echoed(answer));
    this.answered = undefined;
  }

  private echoed(answer: Answer): Answer {
    if (typeof answer === "string") append(this.gathered, { stream: "input", text: answer });
    return answer;
  }

  deliver(): void {
    if (this.gathered.length === 0) return;
    this.post({ kind: "output", transcript: tail({ pieces: this.gathered, isCut: false }) });
    this.gathered = [];
    this.lastDelivery = performance.now();
  }
}

function decoder(): TextDecoder {
  return new TextDecoder("utf-8", { ignoreBOM: true });
}
