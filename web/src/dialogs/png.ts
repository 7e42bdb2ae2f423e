/** Device pixels for each pixel of the SVG: sharp on a projector and in print. */
const scale = 3;
/** The signature and the IHDR chunk, after which a text chunk may stand. */
const headerBytes = 33;

function crc32(bytes: Uint8Array): number {
  let crc = ~0;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  return ~crc >>> 0;
}

function textChunk(keyword: string, text: string): Uint8Array<ArrayBuffer> {
  const body = new TextEncoder().encode(`tEXt${keyword}\0${text}`);
  const chunk = new Uint8Array(body.length + 8);
  chunk.set(body, 4);
  const numbers = new DataView(chunk.buffer);
  numbers.setUint32(0, body.length - 4);
  numbers.setUint32(body.length + 4, crc32(body));
  return chunk;
}

/** Rasterises an SVG, and stores the link in the file as its Source. */
export async function pngOf(svg: Blob, link: string): Promise<Blob> {
  const image = new Image();
  image.src = URL.createObjectURL(svg);
  await image.decode();
  const canvas = new OffscreenCanvas(image.width * scale, image.height * scale);
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  URL.revokeObjectURL(image.src);
  const png = await canvas.convertToBlob();
  return new Blob([png.slice(0, headerBytes), textChunk("Source", link), png.slice(headerBytes)], { type: png.type });
}
