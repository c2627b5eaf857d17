// Ace, set up for the console: its colours come from editor.css, and it marks the server's errors in place.

import { repository } from './api.js';
import { h } from './dom.js';
import { missingDeclarations } from './prefixes.js';

ace.config.set('useStrictCSP', true);
const { Range } = ace.require('ace/range');

const IRI = { token: 'entity', regex: /<[^\s<>]*>/ };

/** Ace's own mode takes the # in an IRI for a comment. */
function sparqlMode() {
  const mode = new (ace.require('ace/mode/sparql').Mode)();
  mode.HighlightRules = class extends mode.HighlightRules {
    constructor() {
      super();
      this.getRules().start.unshift({ ...IRI });
    }
  };
  return mode;
}

function ruleMode() {
  const { TextHighlightRules } = ace.require('ace/mode/text_highlight_rules');
  const mode = new (ace.require('ace/mode/text').Mode)();
  mode.lineCommentStart = '#';
  mode.HighlightRules = class extends TextHighlightRules {
    $rules = {
      start: [
        { token: 'comment', regex: /#.*/, caseInsensitive: true },
        { token: 'string', regex: /"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'/ },
        { ...IRI },
        { token: 'keyword', regex: /:-/ },
        { token: 'variable', regex: /[?$]\w+/ },
        { token: 'entity', regex: /[\w-]*:[\w-]*/ },
        { token: 'keyword', regex: /\b(?:prefix|base|not|exists|in|filter|bind|as|aggregate|on|distinct|skolem)\b/ },
        { token: 'constant', regex: /\b(?:\d+(?:\.\d+)?|true|false)\b/ },
        { token: 'text', regex: /\w+/ },
      ],
    };
  };
  return mode;
}

/** `draft` names the place where the text survives a reload of this tab. */
export function editor({ label, language, text = '', draft, submit, ...options }) {
  const element = h('div');
  const key = draft && `dredge/${repository}/${draft}`;
  const view = ace.edit(element, {
    value: (key && sessionStorage.getItem(key)) ?? text,
    mode: language === 'rules' ? ruleMode() : sparqlMode(),
    theme: { cssClass: 'ace-dredge', cssText: '' },
    minLines: 7,
    maxLines: 22,
    tabSize: 2,
    wrap: true,
    showPrintMargin: false,
    showFoldWidgets: false,
    highlightActiveLine: false,
    highlightGutterLine: false,
    enableKeyboardAccessibility: true,
    useWorker: false,
    ...options,
  });
  view.renderer.setScrollMargin(8, 8);
  view.renderer.setPadding(10);
  view.textInput.getElement().ariaLabel = label;
  element.ariaLabel = `${label}. Enter starts editing, and Escape ends it.`;
  element.role = 'group';
  if (submit) {
    view.commands.addCommand({ name: 'submit', bindKey: { win: 'Ctrl-Enter', mac: 'Cmd-Enter|Ctrl-Enter' }, exec: submit });
  }
  new ResizeObserver(() => view.resize()).observe(element);

  let markers = [];
  const unmark = () => {
    markers.forEach((marker) => view.session.removeMarker(marker));
    markers = [];
    view.session.clearAnnotations();
  };
  view.on('change', unmark);
  if (key) {
    window.addEventListener('pagehide', () => sessionStorage.setItem(key, view.getValue()));
  }

  return {
    element,
    text: () => view.getValue(),
    setText: (value) => view.setValue(value, -1),
    onChange: (listener) => view.on('change', listener),

    /** Declares the repository's prefixes that the text uses. It is done in the editor so that line numbers agree. */
    complete() {
      view.session.insert({ row: 0, column: 0 }, missingDeclarations(view.getValue()));
      return view.getValue();
    },

    /** Marks the place that an error names, if it names one, and throws the error on. */
    mark(error) {
      unmark();
      const [, line, column = 1] = /\bline (\d+)(?:,? column (\d+))?/i.exec(error.message) ?? [];
      if (line && error.status === 400) {
        const row = Math.min(Number(line), view.session.getLength()) - 1;
        const source = view.session.getLine(row);
        const start = [...source].slice(0, Math.max(0, column - 1)).join('').length;
        const length = /^[^\s,()[\]{}]+/.exec(source.slice(start))?.[0].length ?? 1;
        markers = [
          view.session.addMarker(new Range(row, 0, row, Math.max(1, source.length)), 'fault-line', 'fullLine'),
          view.session.addMarker(new Range(row, start, row, start + length), 'fault', 'text'),
        ];
        view.session.setAnnotations([{ row, column: start, type: 'error', text: error.message }]);
        view.gotoLine(row + 1, start);
      }
      throw error;
    },
  };
}
