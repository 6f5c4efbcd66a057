import type { Buyer } from '#accounts/buyer';
import type { Seller } from '#billing/seller';
import type { IsoDate } from '#values/calendar';
import { type Block, gap, lineAt, NOTHING, paginate, sideBySide, stacked, text } from './blocks';
import { box, type Colour, type Layout, lowered, type Mark } from './marks';
import { shortened } from './text';
import { BODY, COLOUR, inset, LEFT_HALF, PAGE, RIGHT_HALF, type Span, STYLE } from './theme';

/** What every paper sent to a subscriber opens with. */
export interface Letterhead {
  readonly title: string;
  /** Under the title: "nr FV/DEMO/2026/03/17". */
  readonly reference: string;
  readonly date: IsoDate;
  readonly seller: Seller;
  /** Under the seller's name. */
  readonly tagline: string;
  readonly facts: readonly Fact[];
  readonly buyer: Buyer;
  readonly roles: readonly [seller: string, buyer: string];
}

export type Fact = readonly [label: string, value: string];

const INVENTED_NOTICE =
  'Dokument przykładowy: sprzedawca, jego NIP i rachunek bankowy są fikcyjne. Prosimy niczego nie wpłacać.';

export function onLetterhead(letterhead: Letterhead, body: Iterable<Block>): Layout {
  const { title, reference, date, seller } = letterhead;
  const name = `${title} ${reference}`;
  function* blocks(): Generator<Block> {
    yield* opening(letterhead);
    yield* body;
  }
  return {
    title: name,
    author: seller.name,
    date,
    pages: paginate(blocks(), () => runningHead(name, seller)),
    footer: (page, pages) => footer(seller, `Strona ${page} z ${pages}`),
  };
}

function opening({ title, reference, seller, tagline, facts, buyer, roles }: Letterhead): Block[] {
  return [
    { height: 0, marks: [box(0, -PAGE.top, PAGE.width, 9, COLOUR.accent)] },
    sideBySide([
      stacked([gap(6), text(seller.name, STYLE.brand, LEFT_HALF), gap(2), text(tagline, STYLE.body, LEFT_HALF)]),
      stacked([text(title, STYLE.title, RIGHT_HALF, 'right'), text(reference, STYLE.lead, RIGHT_HALF, 'right')]),
    ]),
    gap(10),
    seller.invented
      ? stacked([panel(text(INVENTED_NOTICE, STYLE.warning, inset(BODY, 8)), 4, COLOUR.warningTint), gap(8)])
      : NOTHING,
    stacked([rule(), gap(6), factsAcross(facts), gap(6), rule()]),
    gap(10),
    sideBySide([party(roles[0], seller, LEFT_HALF), party(roles[1], buyer, RIGHT_HALF)]),
  ];
}

export function party(role: string, { name, street, postcode, city, nip, country }: Buyer, span: Span): Block {
  return stacked([
    text(role, STYLE.note, span),
    text(name, STYLE.lead, span),
    text(street, STYLE.body, span),
    text(`${postcode} ${city}${country ? `, ${country}` : ''}`, STYLE.body, span),
    nip ? text(`NIP ${nip}`, STYLE.body, span) : NOTHING,
  ]);
}

export function fact([label, value]: Fact, span: Span): Block {
  return stacked([text(label, STYLE.note, span), text(value, STYLE.strong, span)]);
}

/** Four to a line, the third under the right half's edge. */
function factsAcross(facts: readonly Fact[]): Block {
  const step = (RIGHT_HALF.x - BODY.x) / 2;
  return sideBySide(facts.map((one, index) => fact(one, { x: BODY.x + index * step, width: step - 11 })));
}

export function panel(content: Block, padding: number, colour: Colour = COLOUR.tint): Block {
  const height = content.height + 2 * padding;
  return { height, marks: [box(BODY.x, 0, BODY.width, height, colour), lowered(padding, content.marks)] };
}

function rule(): Block {
  return { height: 0.5, marks: [box(BODY.x, 0, BODY.width, 0.5, COLOUR.rule)] };
}

function runningHead(name: string, seller: Seller): Block {
  const left = shortened(seller.name, STYLE.column, 200);
  const right = shortened(name, STYLE.column, 300);
  const marks = [lineAt(0, left, STYLE.column, BODY, 'left'), lineAt(0, right, STYLE.column, BODY, 'right')];
  return stacked([{ height: 14, marks }, rule(), gap(8)]);
}

function footer({ name, nip, phone, email, invented }: Seller, pageOfPages: string): Mark[] {
  const contact = [invented ? 'Sprzedawca fikcyjny' : name, `NIP ${nip}`, phone && `tel. ${phone}`, email];
  const line = shortened(contact.filter(Boolean).join('  ·  '), STYLE.note, BODY.width - 90);
  const marks = [lineAt(5, line, STYLE.note, BODY, 'left'), lineAt(5, pageOfPages, STYLE.note, BODY, 'right')];
  return [lowered(PAGE.bottom + 12, [...rule().marks, ...marks])];
}
