import { posix } from 'node:path';
import { Refusal } from '#values/refusal';
import { LIMITS } from '../limits';
import type { Row } from '../row';
import { Archive, type Attributes } from './archive';
import { type NumberFormat, numberFormat } from './number-formats';
import { SheetReader, TextGatherer } from './sheet';

export interface Sheet {
  readonly name: string;
  readonly isHidden: boolean;
  readonly rows: () => AsyncGenerator<Row[], void>;
}

const WORKBOOK = 'xl/workbook.xml';

/** The worksheets of an xlsx file, in the order of their tabs. */
export async function sheetsOf(content: AsyncIterable<Buffer>): Promise<Sheet[]> {
  const archive = await Archive.of(await gathered(content));
  if (!archive.has(WORKBOOK)) {
    throw new Refusal('this is a zip archive but not an xlsx workbook; unpack it, or save it as xlsx or CSV');
  }
  const workbook = await elementsOf(archive, WORKBOOK, ['sheet', 'workbookPr']);
  const links = await elementsOf(archive, 'xl/_rels/workbook.xml.rels', ['Relationship']);
  const partOf = ({ Target = '' }: Attributes): string => posix.resolve('/xl', Target).slice(1);
  const partOfType = (type: string): string =>
    partOf(links.find(({ Type }) => Type?.endsWith(`/${type}`)) ?? { Target: `${type}.xml` });

  const countsFrom1904 = workbook.some(({ date1904 }) => date1904 === '1' || date1904 === 'true');
  const formats = await formatsOf(archive, partOfType('styles'), countsFrom1904);
  const texts = await sharedTextsOf(archive, partOfType('sharedStrings'));

  async function* rowsOf(part: string): AsyncGenerator<Row[], void> {
    const reader = new SheetReader(texts, formats);
    const steps = archive.stream(part, reader);
    try {
      while (!(await steps.next()).done) yield reader.takeRows();
    } finally {
      await steps.return(undefined);
    }
  }

  return workbook.slice(0, LIMITS.xlsxParts).flatMap((sheet) => {
    const id = Object.entries(sheet).find(([name]) => name.endsWith(':id'))?.[1];
    const link = links.find(({ Id }) => id !== undefined && Id === id);
    if (!link?.Type?.endsWith('/worksheet')) return [];
    const isHidden = (sheet.state ?? 'visible') !== 'visible';
    return [{ name: sheet.name ?? '', isHidden, rows: () => rowsOf(partOf(link)) }];
  });
}

/** A zip file's index is at its end, so it cannot be read as it arrives. */
async function gathered(content: AsyncIterable<Buffer>): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let bytes = 0;
  for await (const chunk of content) {
    if ((bytes += chunk.length) > LIMITS.xlsxBytes) {
      throw new Refusal(`a workbook may be at most ${LIMITS.xlsxBytes / 2 ** 20} MB; save it as CSV`);
    }
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

async function elementsOf(archive: Archive, part: string, names: readonly string[]): Promise<Attributes[]> {
  const found: Attributes[] = [];
  await archive.parse(part, {
    open(name, attributes) {
      if (names.includes(name)) addWithin(LIMITS.xlsxParts, 'sheets and links', found, attributes);
    },
  });
  return found;
}

/** By the style number that a cell gives. */
async function formatsOf(archive: Archive, part: string, countsFrom1904: boolean): Promise<NumberFormat[]> {
  const codes = new Map<string, string | undefined>();
  const formats: NumberFormat[] = [];
  let list = '';
  await archive.parse(part, {
    open(name, { numFmtId = '0', formatCode }) {
      if (name === 'numFmts' || name === 'cellXfs') list = name;
      else if (list === 'numFmts' && codes.size < LIMITS.xlsxStyles) codes.set(numFmtId, formatCode);
      else if (list === 'cellXfs' && name === 'xf') {
        addWithin(LIMITS.xlsxStyles, 'styles', formats, numberFormat(numFmtId, codes.get(numFmtId), countsFrom1904));
      }
    },
    close(name) {
      if (name === list) list = '';
    },
  });
  return formats;
}

async function sharedTextsOf(archive: Archive, part: string): Promise<string[]> {
  const texts: string[] = [];
  const gatherer = new TextGatherer();
  await archive.parse(part, {
    open: (name) => gatherer.open(name),
    text: (text) => gatherer.text(text),
    close(name) {
      gatherer.close(name);
      if (name === 'si') addWithin(LIMITS.xlsxTexts, 'different texts', texts, gatherer.take());
    },
  });
  return texts;
}

function addWithin<Item>(limit: number, what: string, items: Item[], item: Item): void {
  if (items.push(item) > limit) throw new Refusal(`the workbook has over ${limit} ${what}, the limit; save it as CSV`);
}
