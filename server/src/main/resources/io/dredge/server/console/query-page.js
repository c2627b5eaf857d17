import { TSV, cells, firstLines, query } from './api.js';
import { button, card, count, h, heading, notice, number, outlet, shortcut, table } from './dom.js';
import { editor } from './editor.js';
import { parseTriple } from './ntriples.js';
import { why } from './proof.js';
import { spreadsheet } from './spreadsheet.js';
import { term } from './terms.js';

const MOST_ROWS = 1000;

const EXAMPLES = new Map(Object.entries({
  'Inferred triples': `# What the reasoner added. Ask "Why?" of any row, or follow a name.
SELECT ?subject ?predicate ?object
FROM <urn:dredge:inferred>
WHERE {
  { SELECT * { ?subject ?predicate ?object } LIMIT 200 }
}
ORDER BY DESC(?predicate = rdf:type) ?predicate ?object ?subject`,
  'Classes by size': `SELECT ?class (COUNT(DISTINCT ?member) AS ?members)
WHERE { ?member a ?class FILTER(isIRI(?class)) }
GROUP BY ?class
ORDER BY DESC(?members)`,
  'Properties by use': `SELECT ?property (COUNT(*) AS ?triples)
WHERE { ?subject ?property ?object }
GROUP BY ?property
ORDER BY DESC(?triples)`,
  'Named graphs': `SELECT ?graph (COUNT(*) AS ?triples)
WHERE { GRAPH ?graph { ?subject ?property ?object } }
GROUP BY ?graph`,
}));

const TABLE_FORMATS = [
  ['CSV', TSV, 'csv', spreadsheet],
  ['JSON', 'application/sparql-results+json', 'srj'],
  ['XML', 'application/sparql-results+xml', 'srx'],
];
const GRAPH_FORMATS = [['Turtle', 'text/turtle', 'ttl'], ['N-Triples', 'application/n-triples', 'nt'], ['JSON-LD', 'application/ld+json', 'jsonld']];

export function queryPage() {
  const [opening] = EXAMPLES.values();
  const input = editor({ label: 'SPARQL query', text: opening, draft: 'query', submit: run });
  const infer = h('input', { type: 'checkbox', checked: true });
  const results = outlet();
  const examples = h('select.push', {
    ariaLabel: 'Example queries',
    onchange() {
      input.setText(EXAMPLES.get(examples.value));
      run();
    },
  }, h('option', { disabled: true, selected: true }, 'Examples'), [...EXAMPLES.keys()].map((title) => h('option', title)));

  function run() {
    const text = input.complete();
    const parameters = { infer: infer.checked };
    const ask = (accept, signal) => query(text, parameters, { accept, signal });
    results.run(async (signal) => {
      const started = performance.now();
      const response = await ask(`${TSV}, application/n-triples, text/boolean`, signal).catch(input.mark);
      const lines = await firstLines(response, MOST_ROWS + 2);
      const time = `${number(Math.round(performance.now() - started))} ms`;
      const type = response.headers.get('Content-Type');
      if (type.includes('n-triples')) {
        const rows = lines.filter(Boolean).map(parseTriple);
        return answers(['subject', 'predicate', 'object'], rows, time, downloads(GRAPH_FORMATS, ask));
      }
      if (/^(true|false)$/.test(lines.at(-1)) && !lines[0].startsWith('?')) {
        return card('Answer', h('span.muted', time), h('p.answer', lines.at(-1)));
      }
      const names = lines[0].split('\t').map((variable) => variable.slice(1));
      return answers(names, lines.slice(1).map(cells), time, downloads(TABLE_FORMATS, ask));
    }, h('div.row', h('span.muted', 'Running…'), button('Stop', () => results.show(notice('info', 'Stopped.')), 'button.small')));
  }

  if (input.text().endsWith(opening)) {
    run();
  }
  return {
    element: h('div.stack',
      heading('Query', "SPARQL 1.1 over asserted and inferred triples. The repository's prefixes are declared for you."),
      h('div.card', input.element,
        h('div.row', button('Run', run, 'button.primary'), shortcut('Ctrl+Enter'), h('label', infer, 'Include inferred'), examples)),
      results.element),
  };
}

function answers(names, rows, time, links) {
  const triples = /^(s p o|subject predicate object)$/.test(names.join(' '));
  const body = rows.slice(0, MOST_ROWS).map((row) => [...row.map(term), ...(triples ? [row.every(Boolean) && why(row)] : [])]);
  const title = rows.length > MOST_ROWS ? `The first ${count(MOST_ROWS, 'result')}` : count(rows.length, 'result');
  return card(title, [h('span.muted', { role: 'status' }, time), links],
    rows.length > 0 && table(triples ? [...names, h('span.unseen.end', 'Proof')] : names, body),
    rows.length > MOST_ROWS && h('p.muted', 'There are more. A download has them all.'));
}

/** Each download runs the query again, with no cap on its rows. */
function downloads(formats, ask) {
  const state = h('span.muted', { role: 'status' }, 'Download');
  async function save(type, extension, read = (response) => response.blob()) {
    state.textContent = 'Downloading…';
    try {
      const href = URL.createObjectURL(await read(await ask(type)));
      h('a', { href, download: `results.${extension}` }).click();
      setTimeout(() => URL.revokeObjectURL(href), 60_000);
      state.textContent = 'Download';
    } catch (error) {
      state.textContent = `The download failed: ${error.message}`;
    }
  }
  return h('div.row.push', state, formats.map(([label, ...format]) => button(label, () => save(...format), 'button.small')));
}
