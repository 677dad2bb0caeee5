// The WebAssembly module under Node, on the programs that the native command is tested with.
//
// MAMBAVM names the native command, whose counts it must match. CORPUS may name another folder.

import { execFile } from "node:child_process";
import { copyFileSync, existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, parse, resolve } from "node:path";
import { describe, expect, test } from "vitest";
import { instantiate, type Serve, type World } from "../src/machine/instance";
import type { Engine, Finish, Replies, Reply, Request } from "../src/machine/protocol";
import { MODULE } from "../vite.config";

const ROOT = resolve(import.meta.dirname, "../..");
const NATIVE = resolve(ROOT, process.env.MAMBAVM ?? "target/release/mambavm");
const FOLDERS = ["tests/programs", "tests/fixtures", process.env.CORPUS ?? []].flat();
const CANNOT_LOAD = 2;
/** The one that `compare` uses. */
const SEED = 2002;

/** How far this gets depends on the size of the native stack, so only its output must match. */
const UNCOUNTABLE = "runaway_recursion.py";

const module = await WebAssembly.compile(readFileSync(MODULE));
let serve: Serve | undefined;

interface Result extends Partial<Finish> {
  output: string;
  errors: string;
}

function beside(path: string, extension: string): Buffer | undefined {
  const other = path.replace(/\.\w+$/, `.${extension}`);
  return existsSync(other) ? readFileSync(other) : undefined;
}

function hasResult(path: string): boolean {
  return (beside(path, "out") ?? beside(path, "err")) !== undefined;
}

function filesIn(folder: string, recursive: boolean): string[] {
  const entries = readdirSync(folder, { recursive, withFileTypes: true });
  return entries.filter((it) => it.isFile()).map((it) => join(it.parentPath, it.name));
}

/** The program, with the modules and the data that are beside it. */
function withCompanions(path: string): string[] {
  return filesIn(parse(path).dir, false).filter((it) => it === path || !hasResult(it));
}

async function call<Sent extends Request>(
  request: Sent,
  input = "",
): Promise<Reply<Replies[Sent["kind"]]> & Pick<Result, "output" | "errors">> {
  const written = { output: [] as Buffer[], errors: [] as Buffer[] };
  const answers = [input];
  let isAskedForLine = false;
  const world: World = {
    now: () => performance.timeOrigin + performance.now(),
    sleep: (time) => void Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, time),
    write: (stream, bytes) => void written[stream].push(Buffer.from(bytes)),
    pulse: () => false,
    wantsPicture: () => false,
    tell: (message) => void (isAskedForLine = message.kind === "line"),
    answer: () => (isAskedForLine ? (answers.pop() ?? null) : { kind: "close" }),
  };
  // An instance that throws is not used again.
  const instance = serve ?? (await instantiate(module));
  serve = undefined;
  const reply = (await instance(request, world)) as Reply<Replies[Sent["kind"]]>;
  serve = instance;
  const text = (stream: "output" | "errors"): string => Buffer.concat(written[stream]).toString();
  return { ...reply, output: text("output"), errors: text("errors") };
}

async function run(path: string, engine: Engine, isCounted: boolean): Promise<Result> {
  const { base, name } = parse(path);
  const opened = await call({ kind: "open", name: base, bytes: readFileSync(path, "base64") });
  if (!opened.value) return { exitStatus: CANNOT_LOAD, output: "", errors: opened.error };
  const files = withCompanions(path).map((it) => [parse(it).base, readFileSync(it, "base64")]);
  const launch = {
    program: { name, ...opened.value, omittedPasses: [], fuses: true },
    onStack: engine === "stack",
    seed: SEED,
    input: beside(path, "in")?.toString() ?? "",
    files: Object.fromEntries(files),
    isCounted,
    isUnlimited: true,
  };
  const { value, error, output, errors } = await call({ kind: "run", ...launch }, launch.input);
  return { exitStatus: CANNOT_LOAD, ...value, output, errors: errors + (error ?? value.report) };
}

/** For each engine that can run the program. */
function nativeCounts(path: string, isMamba: boolean): Promise<(number | undefined)[]> {
  // The command writes the program's files, so it gets a folder of its own.
  const folder = mkdtempSync(join(tmpdir(), "mambavm-"));
  for (const file of withCompanions(path)) copyFileSync(file, join(folder, parse(file).base));
  const words = isMamba ? ["run", "--stats"] : ["compare", "--json", "--runs", "1"];
  const counts = (output: string, errors: string): (number | undefined)[] => {
    if (isMamba) {
      const count = /^instructions +([\d,]+)$/m.exec(errors)?.[1];
      return [count === undefined ? count : Number(count.replaceAll(",", ""))];
    }
    const [found] = JSON.parse(output || "{}").programs ?? [];
    return [found?.stack.instructions, found?.register.instructions];
  };
  return new Promise((done) => {
    const child = execFile(
      NATIVE,
      [...words, parse(path).base],
      { cwd: folder },
      (_, output, errors) => {
        rmSync(folder, { recursive: true });
        done(counts(output, errors));
      },
    );
    // A program need not read its input.
    child.stdin?.on("error", () => {}).end(beside(path, "in"));
  });
}

describe.each(FOLDERS)("%s", (name) => {
  const folder = resolve(ROOT, name);
  const paths = filesIn(folder, true).filter(
    (it) => /\.(py|casm|masm|pyc)$/.test(it) && hasResult(it),
  );

  test.each(paths.map((path) => [path.slice(folder.length + 1), path]))("%s", async (_, path) => {
    const isMamba = /\.(masm|pyc)$/.test(path);
    const native = nativeCounts(path, isMamba);
    const [status = "0", ...texts] = beside(path, "err")?.toString().trimEnd().split("\n") ?? [];
    const counts = [];
    for (const engine of isMamba ? (["register"] as const) : (["stack", "register"] as const)) {
      const { output, errors, exitStatus } = await run(path, engine, false);
      expect(output).toBe(beside(path, "out")?.toString() ?? "");
      expect({ exitStatus, errors }).toEqual({ exitStatus: Number(status), errors });
      for (const text of texts) expect(errors).toContain(text);
      counts.push((await run(path, engine, true)).instructions);
    }
    const expected = await native;
    if (path.endsWith(UNCOUNTABLE)) return;
    expect(counts).toEqual(expected);
  });
});
