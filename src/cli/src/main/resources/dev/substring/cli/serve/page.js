'use strict';
// The address holds the search and the open text, and show() makes the page agree with it.
// Text from the index is only ever put in as text nodes.

const byId = id => document.getElementById(id);
const form = byId('search');
const reader = byId('reader');
const TYPING_PAUSE_MILLIS = 80;
// Typing that goes on within this time is one step for the Back button.
const SAME_SEARCH_MILLIS = 2000;
const CONTEXT_UNITS = 4000;
const LITERAL_OPTIONS = ['typos', 'loose', 'fold'];
const PLACE = ['name', 'file', 'number', 'value', 'offset', 'version'];
let shownSearch = null;
let requests = new AbortController();
let typing;
let typedAt = -Infinity;
let retry = show;

function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

const count = (number, one, many) => `${number.toLocaleString('en')} ${number === 1 ? one : many}`;
const address = more => `?${shownSearch}&${new URLSearchParams(more)}`;

const button = (label, onclick) => element('button', {type: 'button', onclick}, label);

function announce(...nodes) {
  byId('alert').replaceChildren(...nodes);
  byId('alert').hidden = nodes.length === 0;
}

async function ask(path, more = {}) {
  // A header with other characters than Latin ones would never be sent.
  const headers = {Authorization: `Bearer ${encodeURIComponent(localStorage.getItem('token'))}`};
  const reply = await fetch(path + address(more), {headers, signal: requests.signal});
  byId('door').hidden = reply.status !== 401;
  if (!reply.ok) throw new Error(await reply.text());
  localStorage.removeItem('interrupted');
  return reply.json();
}

// Runs a task that asks the server. If that fails, `say` gets the reason.
async function attempt(task, say = announce) {
  if (say === announce) announce();
  try {
    await task();
  } catch (error) {
    if (error.name === 'AbortError') return;
    const down = error instanceof TypeError;
    retry = () => attempt(task, say);
    // After a restart, server.html comes back to this address.
    if (down || !byId('door').hidden) localStorage.setItem('interrupted', location.search);
    say(...(down ? ['The server does not answer. ', button('Try again', retry)] : [error.message]));
  }
}

// Marks may overlap. The first that ends after `current` is the hit that was asked for.
function marked(text, marks, current = Infinity) {
  // A browser shows nothing for a CR.
  text = text.replace(/\r(?!\n)/g, '\n');
  const nodes = document.createDocumentFragment();
  let at = 0;
  for (const {start, end} of marks) {
    if (end <= at) continue;
    const from = Math.max(at, start);
    nodes.append(text.slice(at, from), element('mark', {className: end > current ? 'current' : ''}, text.slice(from, end)));
    current = end > current ? Infinity : current;
    at = end;
  }
  nodes.append(text.slice(at));
  return nodes;
}

// A button that gives way to what it loads, and hands the focus on to that. If the index has changed,
// the server starts the list anew, and `load` gives all that the button's parent is to hold.
function moreButton(label, load) {
  let loading = false;
  const more = button(label, () => loading || attempt(async () => {
    loading = true;
    const {nodes, anew} = await load().finally(() => loading = false);
    const list = more.parentNode;
    if (!more.isConnected) return;
    const at = [...list.children].indexOf(more);
    if (anew) list.replaceChildren(...nodes);
    else more.replaceWith(...nodes);
    const next = list.children[at] ?? list.lastElementChild;
    (next?.querySelector('a') ?? next)?.focus();
    if (anew) await showTotals();
  }));
  return more;
}

function passages(hit, skip) {
  const {id, version} = hit;
  const nodes = hit.passages.map(({passage, line, where}) => {
    const offset = passage.start + (passage.marks[0]?.start ?? 0);
    return element('a', {href: address({...id, value: passage.value, offset, version})},
        element('span', {className: 'place'}, where ? `${where} · line ${line}` : `line ${line}`),
        passage.cutBefore ? '…' : '', marked(passage.text, passage.marks), passage.cutAfter ? '…' : '');
  });
  const next = skip + nodes.length;
  const load = async () => {
    const rest = await ask('/passages', {...id, skip: next, version});
    const anew = rest.version !== version;
    return {nodes: anew ? titled(rest) : passages(rest, next), anew};
  };
  return hit.more ? [...nodes, moreButton('More in this document', load)] : nodes;
}

const titled = hit => [
  element('header', {}, element('h2', {}, hit.title), element('span', {className: 'count'},
      hit.stale ? 'stale: the file has changed · ' : '', count(hit.matches, 'match', 'matches'))),
  ...passages(hit, 0)];

async function documents(skip, version) {
  const found = await ask('/results', {skip, version});
  const anew = found.version !== version;
  const nodes = found.documents.map(hit => element('section', {}, ...titled(hit)));
  const next = (anew ? 0 : skip) + nodes.length;
  if (found.more) nodes.push(moreButton('More documents', () => documents(next, found.version)));
  return {nodes, anew};
}

async function showTotals() {
  const {matches, documents: total, loosely, folded} = await ask('/totals');
  const status = byId('status');
  const offer = (words, label, option) => status.append(words, button(label, () => {
    byId('q').focus();
    form.elements[option].click();
  }));
  status.textContent = matches ? `${count(matches, 'match', 'matches')} in ${count(total, 'document', 'documents')}` : 'No match';
  if (loosely) offer(' as typed, but there is one across line breaks or punctuation. ', 'Search loosely', 'loose');
  if (folded) offer(loosely ? ' ' : ' as typed, but there is one with other letters or quotes. ', 'Search with Fold', 'fold');
}

function search() {
  const query = new URLSearchParams(shownSearch).get('q');
  requests.abort();
  requests = new AbortController();
  document.title = query ? `${query} – substring` : 'substring';
  attempt(async () => {
    byId('status').textContent = query ? 'Searching…' : '';
    byId('results').replaceChildren(...(query ? (await documents(0, '')).nodes : []));
    if (query) await showTotals();
  }, (...reason) => {
    byId('results').replaceChildren();
    byId('status').replaceChildren(...reason);
  });
}

// Says that the open text is not that of the results.
function announceChange() {
  announce('This text has changed since the search. ', button('Search again', () => {
    history.replaceState(null, '', `?${shownSearch}`);
    shownSearch = null;
    show();
  }));
}

async function read(place) {
  const stretch = offset => ask('/text', {...place, offset});
  const first = await stretch(place.offset);
  // It is filled before it is shown, so that the reader opens on the hit and does not jump later.
  const text = byId('text').cloneNode();
  const changed = first.version !== (place.version ?? first.version);
  text.append(marked(first.text, first.marks, changed ? Infinity : place.offset - first.start));
  const scroller = byId('scroller');
  let start = first.start;
  let end = start + first.text.length;
  let loading = false;
  let outdated = false;
  const extend = async earlier => {
    if (outdated) return announceChange();
    if (loading || (earlier ? start === 0 : end === first.length)) return;
    loading = true;
    const more = await stretch(earlier ? start - 1 : end).finally(() => loading = false);
    outdated = more.version !== first.version;
    if (outdated) return announceChange();
    const below = scroller.scrollHeight - scroller.scrollTop;
    text[earlier ? 'prepend' : 'append'](marked(more.text, more.marks));
    [start, end] = earlier ? [more.start, end] : [start, end + more.text.length];
    if (!text.isConnected) return;
    showEnds();
    if (earlier) scroller.scrollTop = scroller.scrollHeight - below;
  };
  const showEnds = () => {
    byId('earlier').hidden = start === 0;
    byId('later').hidden = end === first.length;
    byId('before').textContent = start === 0 ? first.before : '';
    byId('after').textContent = end === first.length ? first.after : '';
  };
  if (place.offset - start < CONTEXT_UNITS) await extend(true);
  if (end - place.offset < CONTEXT_UNITS) await extend(false);
  byId('earlier').onclick = () => attempt(() => extend(true));
  byId('later').onclick = () => attempt(() => extend(false));
  scroller.onscroll = () => {
    const near = scroller.clientHeight;
    if (!byId('alert').hidden && !changed) return;
    if (scroller.scrollTop < near && start > 0) byId('earlier').click();
    else if (scroller.scrollHeight - scroller.scrollTop < 2 * near) byId('later').click();
  };
  byId('title').textContent = first.title;
  byId('text').replaceWith(text);
  showEnds();
  scroller.before(byId('notices'));
  if (!reader.open) reader.showModal();
  if (changed) announceChange();
  scroller.focus();
  (text.querySelector('.current') ?? text).scrollIntoView({block: 'center'});
}

// An option that does not apply keeps its value, for when it applies again.
function disableOptions() {
  const fields = form.elements;
  for (const name of LITERAL_OPTIONS) fields[name].disabled = fields.kind.value !== '';
  fields.case.disabled = fields.fold.checked && !fields.fold.disabled;
  fields.overlap.disabled = fields.typos.value !== '' && !fields.typos.disabled;
}

const formSearch = () => new URLSearchParams([...new FormData(form)].filter(([, value]) => value));

function show() {
  if (location.hash.startsWith('#token=')) {
    localStorage.setItem('token', location.hash.slice('#token='.length));
    history.replaceState(null, '', location.pathname + (location.search || (localStorage.getItem('interrupted') ?? '')));
    byId('door').hidden = true;
    shownSearch = null;
  }
  const wanted = new URLSearchParams(location.search);
  const place = Object.fromEntries([...wanted].filter(([name]) => PLACE.includes(name)));
  PLACE.forEach(name => wanted.delete(name));
  announce();
  if (wanted.toString() !== formSearch().toString()) {
    for (const field of form.querySelectorAll('[name]')) {
      if (field.type === 'checkbox') field.checked = wanted.has(field.name);
      else field.value = wanted.get(field.name) ?? '';
    }
    disableOptions();
  }
  if (wanted.toString() !== shownSearch) {
    shownSearch = wanted.toString();
    search();
  }
  if (place.name) attempt(() => read(place));
  else reader.close();
}

function searchAsTyped() {
  disableOptions();
  const wanted = formSearch();
  const shown = new URLSearchParams(location.search);
  const [was, is] = [shown, wanted].map(one => one.get('q') ?? '');
  const goesOn = was !== is && (is.startsWith(was) || was.startsWith(is)) && performance.now() - typedAt < SAME_SEARCH_MILLIS;
  history[goesOn || `${wanted}` === `${shown}` ? 'replaceState' : 'pushState'](null, '', `?${wanted}`);
  typedAt = was !== is ? performance.now() : -Infinity;
  show();
}

function admitted() {
  byId('door').hidden = true;
  if (byId('results').hasChildNodes()) return retry();
  shownSearch = null;
  show();
}

form.oninput = () => {
  clearTimeout(typing);
  typing = setTimeout(searchAsTyped, TYPING_PAUSE_MILLIS);
};
form.onsubmit = event => event.preventDefault();
byId('door').onsubmit = event => {
  event.preventDefault();
  localStorage.setItem('token', byId('token').value.trim());
  admitted();
};
// Another tab has been let in.
onstorage = event => event.key === 'token' && admitted();
byId('results').onclick = event => {
  const link = event.target.closest('a');
  if (!link || event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  history.pushState('opened', '', link.href);
  show();
};
byId('close').onclick = () => reader.close();
reader.onclose = () => {
  form.after(byId('notices'));
  announce();
  if (history.state === 'opened') history.back();
  else history.replaceState(null, '', `?${shownSearch}`);
};
onpopstate = () => {
  typedAt = -Infinity;
  show();
};

function selectQuery() {
  byId('q').focus();
  byId('q').select();
}

// "/" selects the search box's text, Enter there searches again, and the arrows step through the passages.
document.onkeydown = event => {
  const stops = [byId('q'), ...document.querySelectorAll('#status button, main a, main button')];
  const at = stops.indexOf(event.target);
  const step = {ArrowDown: 1, ArrowUp: -1}[event.key];
  if (reader.open || event.isComposing) return;
  if (event.key === '/' && at !== 0 && event.target.id !== 'token') selectQuery();
  else if (step && at >= 0) stops[at + step]?.focus();
  else if (event.key === 'Enter' && at === 0) {
    shownSearch = null;
    searchAsTyped();
  } else return;
  event.preventDefault();
};

byId('door').hidden = localStorage.getItem('token') !== null;
show();
