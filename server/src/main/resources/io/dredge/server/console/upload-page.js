import { UNREACHABLE, address, reason } from './api.js';
import { count, fill, h, heading, notice, number } from './dom.js';
import { expand } from './prefixes.js';

const TYPES = new Map(Object.entries({
  ttl: 'text/turtle',
  nt: 'application/n-triples',
  nq: 'application/n-quads',
  trig: 'application/trig',
  n3: 'text/n3',
  jsonld: 'application/ld+json',
  rj: 'application/rdf+json',
  trix: 'application/trix',
  brf: 'application/x-binary-rdf',
  dlog: 'application/x.datalog',
}));

export function uploadPage() {
  const graph = h('input.grow', { type: 'text', placeholder: 'The default graph', spellcheck: false });
  const lenient = h('input', { type: 'checkbox' });
  const list = h('div.stack');
  let queue = Promise.resolve();

  function accept(files) {
    for (const file of files) {
      const entry = progressOf(file);
      const context = graph.value.trim();
      const parameters = { ...(context && { context: `<${expand(context)}>` }), ...(lenient.checked && { lenient: true }) };
      list.prepend(entry.element);
      queue = queue.then(() => send(file, parameters, entry)).then(entry.succeed, entry.fail);
    }
  }

  const picker = h('input.unseen', {
    type: 'file',
    multiple: true,
    onchange() {
      accept(picker.files);
      picker.value = '';
    },
  });
  const zone = h('label.drop', {
    ondragover(event) {
      event.preventDefault();
      zone.classList.add('over');
    },
    ondragleave: () => zone.classList.remove('over'),
    ondrop(event) {
      event.preventDefault();
      zone.classList.remove('over');
      accept(event.dataTransfer.files);
    },
  }, picker, h('strong', 'Drop files here, or choose them'),
  h('span.muted', 'Turtle, RDF/XML, N-Triples, N-Quads, TriG or JSON-LD, plain or compressed, and .dlog rules'));

  return {
    element: h('div.stack',
      heading('Upload', 'Each file is one commit: all of it is added, or none.'),
      h('div.row', h('label.grow', 'Named graph', graph), h('label', lenient, 'Lenient: let untidy IRIs through')), zone, list),
  };
}

function progressOf(file) {
  const bar = h('progress', { max: 1, value: 0, ariaLabel: `Upload of ${file.name}` });
  const state = h('span.muted', { role: 'status' }, 'Waiting');
  const size = file.size < 1e5 ? count(file.size, 'byte') : `${number(file.size / 1e6)} MB`;
  const element = h('section.card', h('div.row', h('h2.term.long', file.name), h('span.muted.grow', size), state, bar));
  return {
    element,
    advance(share) {
      bar.value = share;
      state.textContent = share < 1 ? `${Math.floor(100 * share)}%` : 'Reasoning…';
    },
    succeed(remarks) {
      bar.value = 1;
      if (remarks) {
        element.append(h('div.padded', notice('warning', remarks)));
      }
      fill(state, h('span.badge.good', 'Committed'));
    },
    fail(error) {
      bar.remove();
      fill(state, h('span.badge.bad', 'Failed'));
      element.append(h('div.padded', notice('bad', error.message)));
    },
  };
}

/** Only XMLHttpRequest reports the progress of an upload. The server recognises a file of no known type. */
function send(file, parameters, entry) {
  const extension = file.name.toLowerCase().replace(/\.gz$/, '').split('.').pop();
  const url = extension === 'dlog' ? address('/rules') : address('/statements', parameters);
  return new Promise((resolve, reject) => {
    const request = new XMLHttpRequest();
    request.open('POST', url);
    request.setRequestHeader('Content-Type', TYPES.get(extension) ?? 'application/octet-stream');
    request.upload.onprogress = (event) => entry.advance(event.loaded / event.total);
    request.onload = () => (request.status < 300 ? resolve(request.responseText) : reject(new Error(reason(request.status, request.responseText))));
    request.onerror = () => reject(new Error(UNREACHABLE));
    request.send(file);
  });
}
