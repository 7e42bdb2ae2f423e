/** Dots an inch: sharp on a projector, and what publishers ask of line art. */
export const screenDensity = 288;
export const printDensity = 600;
const cssPixelsAnInch = 96;
const metresAnInch = 0.0254;
/** The signature and the IHDR chunk, after which further chunks may stand. */
const headerBytes = 33;

function crc32(bytes: Uint8Array): number {
  let crc = ~0;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  return ~crc >>> 0;
}

/** `body` is the chunk's type, and then its data. */
function chunkOf(body: Uint8Array): Uint8Array<ArrayBuffer> {
  const chunk = new Uint8Array(body.length + 8);
  chunk.set(body, 4);
  const numbers = new DataView(chunk.buffer);
  numbers.setUint32(0, body.length - 4);
  numbers.setUint32(body.length + 4, crc32(body));
  return chunk;
}

function textChunk(keyword: string, text: string): Uint8Array<ArrayBuffer> {
  return chunkOf(new TextEncoder().encode(`tEXt${keyword}\0${text}`));
}

/** Makes a document place the picture at the size of the SVG. */
function densityChunk(density: number): Uint8Array<ArrayBuffer> {
  const body = new Uint8Array(13);
  body.set(new TextEncoder().encode("pHYs"));
  const numbers = new DataView(body.buffer);
  const dotsAMetre = Math.round(density / metresAnInch);
  numbers.setUint32(4, dotsAMetre);
  numbers.setUint32(8, dotsAMetre);
  numbers.setUint8(12, 1); // the unit is the metre
  return chunkOf(body);
}

/** Rasterises an SVG, and stores the link in the file as its Source. */
export async function pngOf(svg: Blob, link: string, density: number): Promise<Blob> {
  const scale = density / cssPixelsAnInch;
  const image = new Image();
  image.src = URL.createObjectURL(svg);
  await image.decode();
  const canvas = new OffscreenCanvas(image.width * scale, image.height * scale);
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  URL.revokeObjectURL(image.src);
  const png = await canvas.convertToBlob();
  const added = [textChunk("Source", link), densityChunk(density)];
  return new Blob([png.slice(0, headerBytes), ...added, png.slice(headerBytes)], { type: png.type });
}
