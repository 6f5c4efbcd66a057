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
  /** Of each table that a workbook's cells refer to, such as its texts, which is held in memory. */
  xlsxTableBytes: 100 * 2 ** 20,
  xlsxTexts: 3_000_000,
  xlsxStyles: 100_000,
  xlsxParts: 2_000,
  xmlDepth: 32,
} as const;
