import { readFileSync, statSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { brotliCompressSync, constants } from "node:zlib";
import { defineConfig } from "vitest/config";

const BUILT = resolve(import.meta.dirname, "../target/playground");
export const MODULE = resolve(BUILT, "wasm32-unknown-unknown/playground/mambavm_playground.wasm");
/** A host might treat a file named `.br` as an encoding of another. */
const PACKED = resolve(BUILT, "mambavm.bin");

/** Many static hosts compress no WebAssembly, so the site carries it compressed. */
function pack(): void {
  const packedAt = statSync(PACKED, { throwIfNoEntry: false })?.mtimeMs ?? 0;
  if (packedAt > statSync(MODULE).mtimeMs) return;
  const params = { [constants.BROTLI_PARAM_QUALITY]: 10, [constants.BROTLI_PARAM_LGWIN]: 24 };
  writeFileSync(PACKED, brotliCompressSync(readFileSync(MODULE), { params }));
}

export default defineConfig({
  // Relative addresses let the site live under any path.
  base: "./",
  plugins: [{ name: "pack", buildStart: pack }],
  resolve: { alias: [{ find: /^mambavm\.bin/, replacement: PACKED }] },
  optimizeDeps: { exclude: ["brotli-dec-wasm"] },
  server: { fs: { allow: [".."] } },
  build: {
    rolldownOptions: { checks: { bundlerTimings: false } },
    chunkSizeWarningLimit: 800,
    license: { fileName: "licenses.md" },
  },
  test: {
    maxWorkers: 2,
    testTimeout: 180_000,
    hookTimeout: 180_000,
    expect: { poll: { timeout: 60_000 } },
  },
});
