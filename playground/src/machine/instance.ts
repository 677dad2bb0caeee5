// One instance of the WebAssembly module. `wasm/src/lib.rs` is the other side of these calls.

import type { Message, Reply, Request } from "./protocol";

/** What a running program sees of the outside. */
export interface World {
  /** In milliseconds since 1970. */
  now(): number;
  sleep(milliseconds: number): void | Promise<void>;
  write(stream: "output" | "errors", bytes: Uint8Array): void;
  /** Lets the world catch up while the program is busy, and tells whether it needs to again. */
  pulse(): boolean;
  /** An urgent picture is the last for some time. */
  wantsPicture(isUrgent: boolean): boolean;
  tell(message: Message): void;
  /** The answer to the question that was last told. */
  answer(): unknown;
}

type Callable = (...values: never[]) => unknown;

/** JavaScript Promise Integration, which not every browser has. */
const integration = WebAssembly as {
  Suspending?: new (inner: Callable) => Callable;
  promising?: (inner: Callable) => Callable;
};

/** Whether `sleep` and `answer` may return promises, for which the program then waits. */
export const canSuspend = integration.Suspending !== undefined;

export type Serve = (request: Request, world: World) => Promise<Reply<unknown>>;

/** Once a call has thrown, the instance is in no state to be called again. */
export async function instantiate(module: WebAssembly.Module): Promise<Serve> {
  let world: World;
  let incoming: Uint8Array;
  let reply: Reply<unknown>;

  // WebAssembly passes its unsigned numbers as signed ones.
  const bytes = (start: number, length: number): Uint8Array =>
    new Uint8Array((exports.memory as WebAssembly.Memory).buffer, start >>> 0, length >>> 0);
  const parse = <T>(start: number, length: number): T =>
    JSON.parse(new TextDecoder().decode(bytes(start, length))) as T;
  const offer = (value: unknown): number => {
    incoming = new TextEncoder().encode(JSON.stringify(value, wellFormed));
    return incoming.length;
  };
  const answer = (): number | Promise<number> => {
    const value = world.answer();
    return value instanceof Promise ? value.then(offer) : offer(value);
  };
  const browser = {
    now: () => world.now(),
    sleep: suspending((milliseconds: number) => world.sleep(milliseconds)),
    write: (isError: number, start: number, length: number) =>
      world.write(isError ? "errors" : "output", bytes(start, length)),
    pulse: () => world.pulse(),
    wants_picture: (isUrgent: number) => world.wantsPicture(Boolean(isUrgent)),
    tell: (start: number, length: number) => world.tell(parse(start, length)),
    answer: suspending(answer),
    take: (start: number, length: number) => bytes(start, length).set(incoming),
    reply: (start: number, length: number) => void (reply = parse(start, length)),
  };
  const { exports } = await WebAssembly.instantiate(module, { browser });
  const entry = exports.serve as Callable;
  const serve = (integration.promising?.(entry) ?? entry) as (length: number) => unknown;

  return async (request, given) => {
    world = given;
    await serve(offer(request));
    return reply;
  };
}

function suspending(inner: Callable): Callable {
  return integration.Suspending ? new integration.Suspending(inner) : inner;
}

/** Rust's strings cannot hold half of a surrogate pair. */
function wellFormed(_key: string, value: unknown): unknown {
  return typeof value === "string" ? value.toWellFormed() : value;
}
