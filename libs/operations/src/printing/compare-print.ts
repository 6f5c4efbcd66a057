import type { Document } from '#billing/document';
import type { Log } from '#event-store/log';
import { LAYOUT_VERSION, renderDocument } from '#printing/pdf/render-document';
import { firstPrints, sha256Of } from './print-events';

export type PrintComparison = 'identical' | 'different' | 'other-layout' | 'never-printed';

/** Whether a rebuilt document, printed as it first was, gives the bytes of that first PDF. It writes nothing. */
export async function comparePrint(log: Log, rebuilt: Document): Promise<PrintComparison> {
  const [first] = await firstPrints(log, [rebuilt.number]);
  if (!first) return 'never-printed';
  if (first.layout !== LAYOUT_VERSION) return 'other-layout';
  return sha256Of(renderDocument(rebuilt)) === first.sha256 ? 'identical' : 'different';
}
