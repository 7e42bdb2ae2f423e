// The build resolves this name to wasm_exec.js of the Go installation.
declare module "go-runtime" {}

interface GoRuntime {
  importObject: WebAssembly.Imports;
  /** Resolves when the Go program exits. */
  run(instance: WebAssembly.Instance): Promise<void>;
}

declare const Go: new () => GoRuntime;
