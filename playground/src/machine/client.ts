// The page's side of a worker.

import startDecoder, { decompress } from "brotli-dec-wasm/web";
import decoderAddress from "brotli-dec-wasm/web/bg.wasm?url";
import moduleAddress from "mambavm.bin?url";
import type { Answer, Order, Progress, Replies, Reply, Report, Request } from "./protocol";

async function download(address: string): Promise<ArrayBuffer> {
  const response = await fetch(address);
  if (!response.ok) throw new Error(`the server answered ${response.status}`);
  return response.arrayBuffer();
}

async function compile(): Promise<WebAssembly.Module> {
  const decoder = startDecoder({ module_or_path: download(decoderAddress) });
  const [packed] = await Promise.all([download(moduleAddress), decoder]);
  return WebAssembly.compile(decompress(new Uint8Array(packed)) as Uint8Array<ArrayBuffer>);
}

/** Every worker shares it. */
const compiled = compile();

export class Machine {
  private worker?: Worker;
  private queue: Promise<unknown> = Promise.resolve();
  private isStopped = false;

  /** Requests are served in order. Once the machine is stopped, none gets a reply. */
  call<Sent extends Request>(
    request: Sent,
    listen?: (progress: Progress) => void,
  ): Promise<Reply<Replies[Sent["kind"]]>> {
    const reply = this.queue.then(() => this.exchange(request, listen));
    this.queue = reply;
    return reply as Promise<Reply<Replies[Sent["kind"]]>>;
  }

  answer(answer: Answer): void {
    this.send({ kind: "answer", answer });
  }

  /** This needs no help from the program, so it always works. */
  stop(): void {
    this.isStopped = true;
    this.worker?.terminate();
  }

  private send(order: Order): void {
    this.worker?.postMessage(order);
  }

  private exchange(request: Request, listen?: (progress: Progress) => void): Promise<unknown> {
    return new Promise((resolve) => {
      const fail = (cause: string): void =>
        resolve({ error: `error: cannot load the machine: ${cause}\nhelp: reload the page` });
      const start = (module: WebAssembly.Module): void => {
        if (this.isStopped) return;
        this.worker ??= new Worker(new URL("./worker.ts", import.meta.url));
        this.worker.onerror = () => fail("its worker did not start");
        this.worker.onmessage = ({ data: report }: MessageEvent<Report>) => {
          if (this.isStopped) return;
          if (report.kind === "reply") resolve(report.reply);
          else listen?.(report);
        };
        this.send({ kind: "request", module, request });
      };
      compiled.then(start).catch((error: unknown) => fail(String(error)));
    });
  }
}

/** For the requests that run no program, and so always end. */
export const services = new Machine();
