import type { Document } from '#billing/document';
import type { PrintOptions } from './print-events';

/**
 * How each document is printed today. Whatever can change after a document is issued belongs in its options, because
 * they are recorded with the first print. Only invoices and statements have records to list.
 */
export function printOptionsOf(document: Document, itemised = false): PrintOptions {
  return { itemised: 'itemised' in document && (itemised || document.itemised) };
}
