import { call } from './api.js';
import { button, h, heading, notice, outlet, shortcut } from './dom.js';
import { editor } from './editor.js';

const PLACEHOLDER = '# For example:  :ancestor[?x, ?z] :- :parent[?x, ?y], :ancestor[?y, ?z] .';

const read = async (parameters) => (await call('/rules', { accept: 'text/plain', parameters })).text();

export function rulesPage() {
  const input = editor({ label: 'Rules', language: 'rules', placeholder: PLACEHOLDER, minLines: 12, maxLines: 28, submit: save });
  const generated = editor({ label: 'Rules from the ontology', language: 'rules', readOnly: true, minLines: 3 });
  const outcome = outlet();
  const unsaved = h('span.badge.inferred.push', { hidden: true }, 'Not saved');

  // What the server had when the editor was last in step with it, and what the editor had.
  let stored = '';
  let saved = '';
  const track = () => {
    unsaved.hidden = input.text() === saved;
  };
  input.onChange(track);
  window.addEventListener('beforeunload', (event) => unsaved.hidden || event.preventDefault());

  function load() {
    outcome.run(async () => {
      stored = await read();
      input.setText(stored);
      saved = input.text();
      track();
    });
  }

  function save() {
    const text = input.complete();
    outcome.run(async () => {
      const current = await read();
      if (current !== stored) {
        stored = current;
        return notice('warning', 'The rules on the server have changed since you opened them. Save again to replace them, or revert.');
      }
      await call('/rules', { method: 'PUT', type: 'text/plain; charset=utf-8', body: text }).catch(input.mark);
      saved = text;
      track();
      stored = await read();
      return notice('good', ['Saved. ', h('a', { href: '#status' }, 'See what it changed.')]);
    }, h('p.muted', 'Saving…'));
  }

  const listing = h('details.card', {
    async ontoggle() {
      if (listing.open) {
        generated.setText(await read({ generated: true }).catch((error) => `# ${error.message}`));
      }
    },
  }, h('summary', 'Rules translated from the ontology'), generated.element);

  return {
    element: h('div.stack',
      heading('Rules', 'Your datalog rules, applied on top of the ontology. Saving replaces them all in one commit, and does not keep comments.'),
      h('div.card', input.element,
        h('div.row', button('Save', save, 'button.primary'), button('Revert', load), shortcut('Ctrl+Enter saves'), unsaved)),
      outcome.element, listing),
    enter() {
      listing.open = false;
      if (unsaved.hidden) {
        load();
      }
    },
  };
}
