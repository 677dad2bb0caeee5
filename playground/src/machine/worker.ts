// The worker: it serves one request at a time, away from the page's thread.

import { canSuspend, instantiate, type Serve } from "./instance";
import { Journal, Unanswered } from "./journal";
import type { Order, Reply, Report, Request } from "./protocol";
import { WorkerWorld } from "./world";

let serve: Serve | undefined;
let world: WorkerWorld | undefined;

function post(report: Report): void {
  self.postMessage(report);
}

self.addEventListener("message", async ({ data: order }: MessageEvent<Order>) => {
  if (order.kind === "answer") return world?.receive(order.answer);
  const { module, request } = order;
  world = new WorkerWorld(post, request.kind === "run" ? request.input : "");
  const reply = await complete(module, request, world);
  world.deliver();
  post({ kind: "reply", reply });
});

async function complete(
  module: WebAssembly.Module,
  request: Request,
  outside: WorkerWorld,
): Promise<Reply<unknown>> {
  const journal = new Journal(outside);
  const mayRepeat = !canSuspend && request.kind === "run";
  for (;;) {
    try {
      serve ??= await instantiate(module);
      return await serve(request, mayRepeat ? journal : outside);
    } catch (error) {
      serve = undefined;
      if (!(error instanceof Unanswered)) return { error: explanation(error) };
      journal.rewind(await error.answer);
    }
  }
}

/** The browser has limits of its own, which the VM cannot see coming. */
function explanation(error: unknown): string {
  const cause = String(error);
  if (/call stack|recursion/i.test(cause)) {
    return "error: the program nests more deeply than this browser allows";
  }
  return `error: the machine stopped, most likely because the browser has no more memory for it (${cause})`;
}
