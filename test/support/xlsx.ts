import { strToU8, zipSync } from 'fflate';

/** Text, a number, a number with a format (a built-in one's id, or a code), or a cell's own XML. */
export type XlsxCell = string | number | undefined | { value: number; format: number | string } | { xml: string };

const escaped = (text: string) => text.replace(/[<&"]/g, (sign) => `&#${sign.charCodeAt(0)};`);
const RELATIONS = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';

/** A workbook laid out as Excel lays it out, with shared texts and styles. `parts` adds or replaces any part. */
export function xlsx(
  sheets: Record<string, XlsxCell[][]>,
  { date1904 = false, hidden = [] as string[], parts = {} as Record<string, string>, level = 6 as 0 | 6 } = {},
) {
  const texts: string[] = [];
  const formats: (number | string)[] = [0];
  const cellXml = (cell: XlsxCell, place: string) => {
    if (cell === undefined || cell === '') return '';
    if (typeof cell === 'string') return `<c r="${place}" t="s"><v>${texts.push(cell) - 1}</v></c>`;
    if (typeof cell === 'number') return `<c r="${place}"><v>${cell}</v></c>`;
    return 'xml' in cell ? cell.xml : `<c r="${place}" s="${formats.push(cell.format) - 1}"><v>${cell.value}</v></c>`;
  };
  const rowXml = (cells: XlsxCell[], index: number) =>
    `<row r="${index + 1}">${cells.map((cell, at) => cellXml(cell, `${String.fromCharCode(65 + at)}${index + 1}`)).join('')}</row>`;
  const names = Object.keys(sheets);
  const each = <Item>(items: Item[], xml: (item: Item, index: number) => string) => items.map(xml).join('');

  const files = {
    ...Object.fromEntries(
      names.map((name, at) => [
        `xl/worksheets/sheet${at}.xml`,
        `<worksheet><sheetData>${each(sheets[name], rowXml)}</sheetData></worksheet>`,
      ]),
    ),
    'xl/workbook.xml': `<workbook xmlns:r="${RELATIONS}"><workbookPr date1904="${date1904}"/><sheets>${each(
      names,
      (name, at) => `<sheet name="${name}" state="${hidden.includes(name) ? 'hidden' : 'visible'}" r:id="r${at}"/>`,
    )}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': `<Relationships>${each(
      names,
      (_, at) => `<Relationship Id="r${at}" Type="${RELATIONS}/worksheet" Target="worksheets/sheet${at}.xml"/>`,
    )}</Relationships>`,
    'xl/sharedStrings.xml': `<sst>${each(texts, (text) => `<si><t>${escaped(text)}</t></si>`)}</sst>`,
    'xl/styles.xml': `<styleSheet><numFmts>${each(formats, (format, at) =>
      typeof format === 'string' ? `<numFmt numFmtId="${164 + at}" formatCode="${escaped(format)}"/>` : '',
    )}</numFmts><cellStyleXfs><xf numFmtId="14"/></cellStyleXfs><cellXfs>${each(
      formats,
      (format, at) => `<xf numFmtId="${typeof format === 'string' ? 164 + at : format}"/>`,
    )}</cellXfs></styleSheet>`,
    ...parts,
  };
  const entries = Object.entries(files).map(([name, xml]) => [name, strToU8(xml)]);
  return Buffer.from(zipSync(Object.fromEntries(entries), { level, mtime: '2026-03-01' }));
}
