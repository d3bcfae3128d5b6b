// Unpacks the report's data, which the page carries as deflated JSON in base64.

import type {FloorPlanData, Report} from './data';

declare const DecompressionStream: new (format: 'deflate') =>
    TransformStream<Uint8Array, Uint8Array>;

function bytesOf(base64: string): Uint8Array {
  const packed = atob(base64);
  const bytes = new Uint8Array(packed.length);
  for (let i = 0; i < packed.length; i++) bytes[i] = packed.charCodeAt(i);
  return bytes;
}

/** A picture that cannot be shown is no reason to show nothing. */
function decode(plan: FloorPlanData, notes: string[]): Promise<unknown> {
  const note = 'A floor plan is left out: the image is damaged, or too large for this browser.';
  return createImageBitmap(new Blob([bytesOf(plan.image)]))
      .then(picture => plan.picture = picture, () => notes.push(note));
}

export async function loadReport(): Promise<Report> {
  const bytes = bytesOf(document.getElementById('data')?.textContent ?? '');
  const stream = new Response(bytes).body as ReadableStream<Uint8Array>;
  const report: Report =
      await new Response(stream.pipeThrough(new DecompressionStream('deflate'))).json();
  const plans = report.kind === 'study' ? [] : report.floor.building.plans;
  await Promise.all(plans.map(plan => decode(plan, report.notes)));
  return report;
}
