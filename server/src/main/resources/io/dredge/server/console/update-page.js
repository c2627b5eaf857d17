import { call, json } from './api.js';
import { changedTriples, inconsistency, totals } from './change.js';
import { button, card, count, h, heading, notice, outlet, shortcut } from './dom.js';
import { editor } from './editor.js';

const TEMPLATE = `# Preview shows what would start or cease to hold, inferences included.
INSERT DATA {

}`;

export function updatePage() {
  const input = editor({ label: 'SPARQL update', text: TEMPLATE, draft: 'update', submit: preview });
  const outcome = outlet();
  const previewButton = button('Preview', preview, 'button.primary');
  const commitButton = button('Commit', commit);
  const send = (body, signal) => ({ method: 'POST', type: 'application/sparql-update', body, signal });

  // Only the very text that was previewed can be committed.
  commitButton.disabled = true;
  input.onChange(() => {
    commitButton.disabled = true;
  });

  function preview() {
    const text = input.complete();
    commitButton.disabled = true;
    outcome.run(async (signal) => {
      const change = await json('/preview', send(text, signal)).catch(input.mark);
      commitButton.disabled = text !== input.text();
      return [
        change.inconsistencies.length > 0
          && notice('bad', `This update brings ${count(change.inconsistencies.length, 'inconsistency', 'inconsistencies')}.`),
        change.inconsistencies.slice(0, 20).map((clash) => inconsistency(clash, false)),
        card('Preview', [totals(change), h('span.muted.push', { role: 'status' }, 'Nothing is committed yet')], changedTriples(change)),
      ];
    }, h('p.muted', 'Working out the change…'));
  }

  function commit() {
    previewButton.focus();
    commitButton.disabled = true;
    outcome.run(async () => {
      await call('/statements', send(input.text())).catch(input.mark);
      return notice('good', ['Committed. ', h('a', { href: '#status' }, 'See what it changed.')]);
    }, h('p.muted', 'Committing…'));
  }

  return {
    element: h('div.stack',
      heading('Update', 'Write a SPARQL update, preview its consequences, then commit it.'),
      h('div.card', input.element, h('div.row', previewButton, commitButton, shortcut('Ctrl+Enter previews'))),
      outcome.element),
  };
}
