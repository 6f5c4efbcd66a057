import { type CsvColumn, csvLine, csvLines } from './csv';

const COLUMNS: CsvColumn<string[]>[] = (['text', 'money', 'phone', 'number'] as const).map((kind, at) => ({
  header: kind,
  kind,
  value: (row) => row[at],
}));
const ROWS = [['Kot, "Ola"', '-12.30', '+493012345678', '1.5'], ['007']];

async function written(excel: boolean) {
  let text = '';
  for await (const line of csvLines(COLUMNS, ROWS, { excel })) text += line;
  return text;
}

it('writes plain CSV for programs', async () => {
  expect(await written(false)).toBe('text,money,phone,number\n"Kot, ""Ola""",-12.30,+493012345678,1.5\n007,,,\n');
});

it('writes for Polish Excel, with digits kept as text', async () => {
  expect(await written(true)).toBe(
    '\ufefftext;money;phone;number\r\n"Kot, ""Ola""";-12,30;"=""+493012345678""";1,5\r\n"=""007""";;;\r\n',
  );
});

it.each(['=1+1', '+1+1', '-1+1', '@SUM(A1)', '\t=1', ' =1'])('lets no kind of cell run %j', (formula) => {
  for (const excel of [false, true]) {
    const cells = csvLine(COLUMNS, Array(4).fill(formula), { excel }).split(excel ? ';' : ',');
    expect(cells).toEqual(Array(4).fill(expect.stringMatching(/^"?'/)));
  }
});

it('lets no formula start after a semicolon, where Polish Excel splits a plain file', () => {
  expect(csvLine(COLUMNS, ['a;=1+1'])).toBe(`"a;'=1+1",,,\n`);
});
