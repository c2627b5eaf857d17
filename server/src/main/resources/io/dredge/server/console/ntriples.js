// Terms as N-Triples writes them, and the bare numbers and booleans of TSV results.
// A term is { kind, value, text } and for a literal also { language, datatype }. `text` is N-Triples.

export const XSD = 'http://www.w3.org/2001/XMLSchema#';

const ESCAPES = { t: '\t', b: '\b', n: '\n', r: '\r', f: '\f' };

const decode = (text) => text.replace(/\\(?:u(\w{4})|U(\w{8})|(.))/g, (_, short, long, letter) =>
  (letter ? ESCAPES[letter] ?? letter : String.fromCodePoint(parseInt(short ?? long, 16))));

export const iri = (value) => ({ kind: 'iri', value, text: `<${value}>` });

export function parseTerm(text) {
  if (text.startsWith('<')) {
    return { kind: 'iri', value: decode(text.slice(1, -1)), text };
  }
  if (text.startsWith('_:')) {
    return { kind: 'blank', value: text, text };
  }
  if (!text.startsWith('"')) {
    const type = /^(true|false)$/.test(text) ? 'boolean' : /e/i.test(text) ? 'double' : text.includes('.') ? 'decimal' : 'integer';
    return parseTerm(`"${text}"^^<${XSD}${type}>`);
  }
  const end = text.lastIndexOf('"');
  const suffix = text.slice(end + 1);
  return {
    kind: 'literal',
    value: decode(text.slice(1, end)),
    text,
    language: suffix.startsWith('@') ? suffix.slice(1) : null,
    datatype: suffix.startsWith('^^') ? decode(suffix.slice(3, -1)) : null,
  };
}

/** Three terms, with or without a final dot. */
export function parseTriple(line) {
  const [, ...terms] = /^(<[^>]*>|\S+) (<[^>]*>|\S+) (.*?)(?: \.)?$/s.exec(line);
  return terms.map(parseTerm);
}
