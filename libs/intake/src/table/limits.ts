/** Each is far above real use. Past one, a file is refused before it can fill the memory or the disk. */
export const LIMITS = {
  rowCharacters: 100_000,
  columns: 500,
  /** Title rows that may stand above the header. */
  titleRows: 50,
  /** Lines that one row may span, by line breaks inside quotes. */
  linesInRow: 50,
  /** How many times larger than itself a gzip or xlsx file may unpack, once it is past `freeExpansionBytes`. */
  expansion: 200,
  freeExpansionBytes: 16 * 2 ** 20,
  xlsxBytes: 200 * 2 ** 20,
  xlsxSharedTextCharacters: 64 * 2 ** 20,
  xlsxSharedTexts: 4_000_000,
} as const;
