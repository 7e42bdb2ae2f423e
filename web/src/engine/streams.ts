// Undoes web/site/streams.go, which documents the format.

const [outside, opcodes, sizes, resumes, tables, wide, floats, operand] = [0, 1, 2, 3, 4, 5, 6, 7] as const;
const streamCount = operand + 256 * 256;
const [operandsAt, numbersAt] = [36, 548];

/** The longest that the page waits for this work, in milliseconds, before it has a turn. */
const slice = 10;

/** Lets the page paint and take input. A timer would wait a second in a hidden tab. */
function breathe(): Promise<unknown> {
  const { port1, port2 } = new MessageChannel();
  port2.postMessage(0);
  return new Promise((resolve) => {
    port1.onmessage = resolve;
  }).then(() => port1.close());
}

/** Rebuilds a module, byte for byte, from its streams. */
export async function joinStreams(packed: Uint8Array<ArrayBuffer>): Promise<Uint8Array<ArrayBuffer>> {
  if (new TextDecoder().decode(packed.subarray(0, 4)) !== "QAst") throw new Error("the file is not a module");
  const streamsAt = numbersAt + 4 * (3 + streamCount);
  if (packed.length < streamsAt) throw new Error("the file is cut short");
  const header = new DataView(packed.buffer, packed.byteOffset + numbersAt);
  const field = (i: number): number => header.getUint32(4 * i, true);
  const next = new Int32Array(streamCount + 1).fill(streamsAt);
  for (let i = 0; i < streamCount; i++) next[i + 1] = (next[i] as number) + field(3 + i);
  if (next[streamCount] !== packed.length) throw new Error("the file is cut short");

  const module = new Uint8Array(field(0));
  const others = packed.subarray(next[outside], next[outside + 1]);
  module.set(others.subarray(0, field(1)));
  let at = field(1);

  const byte = (stream: number): number => packed[(next[stream] as number)++] as number;
  const move = (stream: number): void => {
    for (let last = 128; last > 127; module[at++] = last) last = byte(stream);
  };
  const take = (stream: number): number => {
    let value = 0;
    for (let shift = 0, last = 128; last > 127; shift += 7) {
      last = byte(stream);
      value |= (last & 127) << shift;
    }
    return value;
  };
  const moveCount = (stream: number): number => {
    const from = next[stream] as number;
    move(stream);
    next[stream] = from;
    return take(stream);
  };
  /** Spells a number whose last byte is at most `top`: 127 if it is unsigned, and 63 if not. */
  const put = (value: number, top: number): void => {
    for (; value > top; value = Math.floor(value / 128)) module[at++] = (value % 128) + 128;
    module[at++] = value;
  };

  const joinFunction = (index: number): void => {
    const stop = moveCount(sizes) + at;
    for (let i = 2 * moveCount(opcodes); i > 0; i--) move(opcodes);
    for (let depth = 0, resume = 0, op = 0; at < stop; ) {
      const previous = op;
      op = byte(opcodes);
      module[at++] = op < 0xfe ? op : 0x42;
      const first = packed[operandsAt + 2 * op];
      if (first) {
        const ownStream = operand + 256 * op + previous;
        move(first === operand ? ownStream : first);
        const second = packed[operandsAt + 2 * op + 1];
        if (second) move(second === operand ? ownStream : second);
        if (op <= 0x04) depth++;
      } else if (op === 0x0b) {
        depth--;
      } else if (op === 0x0c || op === 0x0d) {
        const label = take(opcodes);
        put(label < 4 ? depth - label : label - 4, 127);
      } else if (op === 0x0e) {
        for (let i = moveCount(tables), label = 0; i >= 0; i--) {
          label += take(tables);
          put(label, 127);
        }
      } else if (op === 0xff) {
        resume = (resume + take(resumes)) & 0xffff;
        put((0x1000 + index) * 0x10000 + resume, 63);
      } else if (op === 0xfe) {
        move(wide);
      } else if (op === 0x43 || op === 0x44) {
        for (let i = op === 0x43 ? 4 : 8; i > 0; i--) module[at++] = byte(floats);
      }
    }
  };

  for (let index = 0, since = performance.now(); index < field(2); index++) {
    joinFunction(index);
    if (index % 64 > 0 || performance.now() - since < slice) continue;
    await breathe();
    since = performance.now();
  }
  module.set(others.subarray(field(1)), at);
  return module;
}
