// Unpacks the report's data, which the page carries as deflated JSON in base64.

import type {Report} from './data';

declare const DecompressionStream: new (format: 'deflate') =>
    TransformStream<Uint8Array, Uint8Array>;

export async function loadReport(): Promise<Report> {
  const packed = atob(document.getElementById('data')?.textContent ?? '');
  const bytes = new Uint8Array(packed.length);
  for (let i = 0; i < packed.length; i++) bytes[i] = packed.charCodeAt(i);
  const stream = new Response(bytes).body as ReadableStream<Uint8Array>;
  return new Response(stream.pipeThrough(new DecompressionStream('deflate'))).json();
}
