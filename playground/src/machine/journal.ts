// Waiting for the user, in a browser that cannot suspend WebAssembly.
//
// A worker gets no message while it computes, and a static host cannot give it shared memory. So a
// run that needs an answer is abandoned, and started again once the answer has come. The journal
// gives it the same times and answers as before, and hides what it has already shown.

import type { World } from "./instance";
import type { Message } from "./protocol";

/** Thrown through the program to abandon it. */
export class Unanswered extends Error {
  constructor(readonly answer: Promise<unknown>) {
    super("the run needs an answer");
  }
}

export class Journal implements World {
  /** Each time that was read, with the number of the reading that first gave another. */
  private readonly times: { time: number; end: number }[] = [];
  private readonly answers: unknown[] = [];
  private position = { reading: 0, time: 0, answer: 0 };

  constructor(private readonly world: World) {}

  /** Makes ready for the next attempt. */
  rewind(answer: unknown): void {
    this.answers.push(answer);
    this.position = { reading: 0, time: 0, answer: 0 };
  }

  private get isRepeating(): boolean {
    return this.position.answer < this.answers.length;
  }

  now(): number {
    const { position, times } = this;
    const reading = position.reading++;
    if (this.isRepeating) {
      if (times[position.time]?.end === reading) position.time++;
      return times[position.time]?.time ?? this.world.now();
    }
    const [time, last] = [Math.floor(this.world.now()), times.at(-1)];
    if (last?.time === time) last.end++;
    else times.push({ time, end: reading + 1 });
    return time;
  }

  sleep(milliseconds: number): void {
    const end = this.world.now() + milliseconds;
    while (!this.isRepeating && this.world.now() < end) this.world.pulse();
  }

  write(stream: "output" | "errors", bytes: Uint8Array): void {
    if (!this.isRepeating) this.world.write(stream, bytes);
  }

  pulse(): boolean {
    return !this.isRepeating && this.world.pulse();
  }

  wantsPicture(isUrgent: boolean): boolean {
    return !this.isRepeating && this.world.wantsPicture(isUrgent);
  }

  tell(message: Message): void {
    if (!this.isRepeating) this.world.tell(message);
  }

  answer(): unknown {
    if (!this.isRepeating) {
      const answer = this.world.answer();
      if (answer instanceof Promise) throw new Unanswered(answer);
      this.answers.push(answer);
    }
    return this.answers[this.position.answer++];
  }
}
