import { deflateRawSync, inflateRawSync } from 'node:zlib';

/** Below this, deflating costs more time than the space is worth. Larger events repeat themselves a great deal. */
const DEFLATE_FROM_CHARACTERS = 32 * 1024;

/** An event's data as SQLite keeps it: text, or a deflated blob. */
export type PackedData = string | Buffer;

export function pack(data: string): PackedData {
  return data.length < DEFLATE_FROM_CHARACTERS ? data : deflateRawSync(data, { level: 1 });
}

export function unpack(packed: PackedData): string {
  if (typeof packed === 'string') return packed;
  try {
    return inflateRawSync(packed, { chunkSize: 256 * 1024 }).toString();
  } catch {
    // Handed over as it is, a damaged blob fails its hash like any other edit, and an audit can read on.
    return String(packed);
  }
}
