// The panel that draws why a triple holds.

import { json } from './api.js';
import { button, count, fill, h, notice, outlet } from './dom.js';
import { parseTerm, parseTriple } from './ntriples.js';
import { OWL } from './prefixes.js';
import { origin, term, triple } from './terms.js';
import { MEANINGS } from './w3c-rules.js';

const DEPTH_AT_ONCE = 6;
const STEPS_AT_ONCE = 120;

const RESTRICTIONS = new Map([[`${OWL}someValuesFrom`, 'some'], [`${OWL}allValuesFrom`, 'only'], [`${OWL}hasValue`, 'value']]);

const panel = document.getElementById('proof');
const body = outlet();
let opener = null;

fill(panel, h('div.stack', h('div.row', h('h1', 'Why it holds'), button('Close', close, 'button.push')), body.element));

document.addEventListener('keydown', (event) => {
  if (event.key === 'Escape' && !panel.hidden && !event.target.closest('.ace_editor')) {
    close();
  }
});

/** A button that opens the proof of a triple. */
export function why(terms) {
  const control = button('Why?', () => open(terms, control), 'button.small.end.why');
  control.ariaLabel = `Why does ${terms.map((value) => term(value).textContent).join(' ')} hold?`;
  return control;
}

function open(terms, control) {
  opener?.classList.remove('explained');
  opener = control;
  opener.classList.add('explained');
  panel.hidden = false;
  panel.focus({ preventScroll: true });
  show(terms, 1);
}

export function close() {
  panel.hidden = true;
  body.show();
  opener?.classList.remove('explained');
  opener?.focus();
  opener = null;
}

function show(terms, index) {
  const [subj, pred, obj] = terms.map((value) => value.text);
  const go = (label, to) => button(label, () => {
    panel.focus();
    show(terms, to);
  }, 'button.small');
  body.run(async (signal) => {
    const first = await json('/explain', { parameters: { subj, pred, obj, proofs: index }, signal });
    const proof = [first, ...first.alternatives][index - 1];
    const back = index > 1 && go('Previous proof', index - 1);
    if (!proof) {
      return [notice('info', 'There is no other proof.'), h('div', back)];
    }
    const leaves = proof.steps.filter((step) => step.asserted).length;
    const summary = proof.steps[0].asserted
      ? 'It is asserted.'
      : `${count(proof.steps.length - leaves, 'step')} from ${count(leaves, 'asserted triple')}.`;
    return [
      h('div.row', h('span.muted.grow', summary), back, go('Another proof', index + 1)),
      proof.truncated && notice('warning', 'This proof was cut at the size limit. Ask "Why?" at a step where it stops.'),
      tree(proof.steps),
    ];
  }, h('p.muted', 'Finding a proof…'));
}

/** Readable names for the anonymous restrictions that the proof spells out, by blank node. */
function restrictionNames(steps) {
  const triples = steps.map((step) => parseTriple(step.triple)).filter(([subject]) => subject.kind === 'blank');
  const properties = new Map(triples.filter(([, p]) => p.value === `${OWL}onProperty`).map(([s, , o]) => [s.text, o]));
  return new Map(triples
    .filter(([s, p]) => properties.has(s.text) && RESTRICTIONS.has(p.value))
    .map(([s, p, o]) => [s.text, `(${term(properties.get(s.text)).textContent} ${RESTRICTIONS.get(p.value)} ${term(o).textContent})`]));
}

/** A proof is a graph. A step that is used twice is drawn in full once, and deep parts are drawn on request. */
function tree(steps) {
  const byId = new Map(steps.map((step) => [step.id, step]));
  const labels = restrictionNames(steps);
  const drawn = new Set();
  let budget = STEPS_AT_ONCE;

  function premises(step, depth) {
    return h('ul',
      step.premises.map((id) => node(byId.get(id), depth)),
      (step.conditions ?? []).map((condition) => h('li', h('div.step.condition', h('code', condition)))));
  }

  function node(step, depth) {
    const terms = parseTriple(step.triple).map((value) => ({ ...value, label: labels.get(value.text) }));
    const repeated = drawn.has(step.id) && !step.asserted;
    drawn.add(step.id);
    budget--;
    const box = h(step.asserted ? 'div.step' : 'div.step.derived',
      h('div.row', triple(terms), h('span.push', origin(!step.asserted))),
      repeated ? h('div.muted', 'Proved elsewhere in this tree') : reason(step, terms));
    const item = h('li', box);
    if (repeated || step.asserted) {
      return item;
    }
    if (depth < DEPTH_AT_ONCE && budget > 0) {
      item.append(premises(step, depth + 1));
    } else if (step.premises.length > 0) {
      const more = h('div', button(`Show ${count(step.premises.length, 'premise')}`, () => {
        budget = STEPS_AT_ONCE;
        const list = item.appendChild(premises(step, 1));
        more.remove();
        list.querySelector('a')?.focus();
      }, 'button.small'));
      box.append(more);
    }
    return item;
  }

  return h('ul.tree', node(steps[0], 0));
}

function reason(step, terms) {
  if (step.asserted) {
    const graphs = step.graphs.filter(Boolean).map((graph) => [' ', term(parseTerm(graph))]);
    return graphs.length > 0 && h('div.muted', step.inDefaultGraph ? 'In the default graph and in' : 'In', graphs);
  }
  if (step.premises.length === 0 && !step.rule) {
    return h('div', why(terms));
  }
  const meaning = MEANINGS.get(step.rule);
  return h('div.muted', meaning && `${meaning} · `, h('code', step.rule));
}
