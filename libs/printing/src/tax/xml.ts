/** Markup that is ready to be written. */
export interface XmlElement {
  readonly lines: readonly string[];
}

export type XmlChild = XmlElement | false | undefined;
type Attributes = Readonly<Record<string, string>>;

/** An element that holds others. A child that is false or undefined is left out. */
export function group(name: string, children: readonly XmlChild[], attributes: Attributes = {}): XmlElement {
  const inner = children.flatMap((child) => (child ? child.lines.map((line) => `  ${line}`) : []));
  return { lines: [startTag(name, attributes), ...inner, `</${name}>`] };
}

export function field(name: string, value: string | number, attributes: Attributes = {}): XmlElement {
  return { lines: [`${startTag(name, attributes)}${escaped(String(value))}</${name}>`] };
}

/** Someone's text as the schemas want it: on one line, never empty, and no longer than the field. */
export function textField(name: string, text: string, maxLength: number): XmlElement {
  // KSeF also refuses the characters that XML merely discourages: controls and non-characters.
  const clean = text.replace(/[\s\p{Cc}\p{Cs}\p{Noncharacter_Code_Point}]+/gu, ' ').trim();
  return field(name, [...clean].slice(0, maxLength).join('').trimEnd() || '-');
}

export function xmlFile(root: XmlElement): string {
  return `<?xml version="1.0" encoding="UTF-8"?>\n${root.lines.join('\n')}\n`;
}

function startTag(name: string, attributes: Attributes): string {
  const pairs = Object.entries(attributes).map(([key, value]) => ` ${key}="${escaped(value)}"`);
  return `<${name}${pairs.join('')}>`;
}

function escaped(text: string): string {
  return text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;').replaceAll('"', '&quot;');
}
