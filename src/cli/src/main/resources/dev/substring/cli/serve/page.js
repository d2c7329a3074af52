'use strict';
// The address holds the search and the open text, and show() makes the page agree with it.
// Text from the index is only ever put in as text nodes.

const byId = id => document.getElementById(id);
const form = byId('search');
const reader = byId('reader');
const TYPING_PAUSE_MILLIS = 80;
const CONTEXT_UNITS = 4000;
const LITERAL_OPTIONS = ['typos', 'loose', 'fold'];
const PLACE = ['name', 'file', 'number', 'value', 'offset'];
let shownSearch = null;
let requests = new AbortController();
let typing;

function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

const count = (number, one, many) => `${number.toLocaleString('en')} ${number === 1 ? one : many}`;
const address = more => `?${shownSearch}&${new URLSearchParams(more)}`;

async function ask(path, more = {}) {
  const headers = {Authorization: `Bearer ${localStorage.getItem('token')}`};
  const reply = await fetch(path + address(more), {headers, signal: requests.signal});
  byId('door').hidden = reply.status !== 401;
  if (!reply.ok) throw new Error(await reply.text());
  return reply.json();
}

function report(error) {
  if (error.name === 'AbortError') return;
  byId('status').textContent = error instanceof TypeError ? 'The server does not answer.' : error.message;
}

// Marks may overlap. The first that ends after `current` is the hit that was asked for.
function marked(text, marks, current = Infinity) {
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

// A button that gives way to what it loads, and hands the focus on to that.
function moreButton(label, load) {
  const button = element('button', {}, label);
  button.onclick = () => {
    button.onclick = null;
    load().then(nodes => {
      button.replaceWith(...nodes);
      (nodes[0]?.querySelector('a') ?? nodes[0])?.focus();
    }, report);
  };
  return button;
}

function passages(hit, skip) {
  const nodes = hit.passages.map(({passage, line, where}) => {
    const offset = passage.start + (passage.marks[0]?.start ?? 0);
    return element('a', {href: address({...hit.id, value: passage.value, offset})},
        element('span', {className: 'place'}, where ? `${where} · line ${line}` : `line ${line}`),
        passage.cutBefore ? '…' : '', marked(passage.text, passage.marks), passage.cutAfter ? '…' : '');
  });
  const next = skip + nodes.length;
  const load = async () => passages(await ask('/passages', {...hit.id, skip: next}), next);
  return hit.more ? [...nodes, moreButton('More in this document', load)] : nodes;
}

async function documents(skip) {
  const found = await ask('/results', {skip});
  const nodes = found.documents.map(hit => element('section', {},
      element('header', {}, element('h2', {}, hit.title), element('span', {className: 'count'},
          hit.stale ? 'stale: the file has changed · ' : '', count(hit.matches, 'match', 'matches'))),
      ...passages(hit, 0)));
  return found.more ? [...nodes, moreButton('More documents', () => documents(skip + nodes.length))] : nodes;
}

async function search(query) {
  requests.abort();
  requests = new AbortController();
  document.title = query ? `${query} – substring` : 'substring';
  byId('status').textContent = query ? 'Searching…' : '';
  try {
    byId('results').replaceChildren(...(query ? await documents(0) : []));
  } catch (error) {
    if (error.name !== 'AbortError') byId('results').replaceChildren();
    throw error;
  }
  if (!query) return;
  const {matches, documents: total, loosely} = await ask('/totals');
  byId('status').textContent = matches ? `${count(matches, 'match', 'matches')} in ${count(total, 'document', 'documents')}` : 'No match';
  if (loosely) {
    const loosen = element('button', {type: 'button', onclick: () => form.elements.loose.click()}, 'Search loosely');
    byId('status').append(' as typed, but there is one across line breaks or punctuation. ', loosen);
  }
}

async function read(place) {
  const stretch = offset => ask('/text', {...place, offset});
  const first = await stretch(place.offset);
  // It is filled before it is shown, so that the reader opens on the hit and does not jump later.
  const text = byId('text').cloneNode();
  text.append(marked(first.text, first.marks, place.offset - first.start));
  const scroller = byId('scroller');
  let start = first.start;
  let end = start + first.text.length;
  let loading = false;
  const extend = async earlier => {
    if (loading || (earlier ? start === 0 : end === first.length)) return;
    loading = true;
    const more = await stretch(earlier ? start - 1 : end).finally(() => loading = false);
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
  };
  if (place.offset - start < CONTEXT_UNITS) await extend(true);
  if (end - place.offset < CONTEXT_UNITS) await extend(false);
  byId('earlier').onclick = () => extend(true).catch(report);
  byId('later').onclick = () => extend(false).catch(report);
  scroller.onscroll = () => {
    const near = scroller.clientHeight;
    if (scroller.scrollTop < near && start > 0) byId('earlier').click();
    else if (scroller.scrollHeight - scroller.scrollTop < 2 * near) byId('later').click();
  };
  byId('title').textContent = first.title;
  byId('text').replaceWith(text);
  showEnds();
  if (!reader.open) reader.showModal();
  scroller.focus();
  text.querySelector('.current')?.scrollIntoView({block: 'center'});
}

function show() {
  const wanted = new URLSearchParams(location.search);
  const place = Object.fromEntries([...wanted].filter(([name]) => PLACE.includes(name)));
  PLACE.forEach(name => wanted.delete(name));
  if (wanted.toString() !== shownSearch) {
    shownSearch = wanted.toString();
    for (const field of form.elements) {
      const value = wanted.get(field.name) ?? '';
      if (field.type === 'checkbox') field.checked = wanted.has(field.name);
      else if (field.value !== value) field.value = value;
    }
    for (const name of LITERAL_OPTIONS) form.elements[name].disabled = wanted.has('kind');
    form.elements.case.disabled = wanted.has('fold');
    form.elements.overlap.disabled = wanted.has('typos');
    search(wanted.get('q')).catch(report);
  }
  if (place.name) read(place).catch(report);
  else reader.close();
}

function searchAsTyped() {
  const wanted = new URLSearchParams([...new FormData(form)].filter(([, value]) => value));
  if (wanted.has('kind')) LITERAL_OPTIONS.forEach(name => wanted.delete(name));
  if (wanted.has('typos')) wanted.delete('overlap');
  history.replaceState(null, '', `?${wanted}`);
  show();
}

function enter(token) {
  localStorage.setItem('token', token);
  shownSearch = null;
  history.replaceState(null, '', location.pathname + location.search);
  byId('door').hidden = true;
  show();
}

form.oninput = () => {
  clearTimeout(typing);
  typing = setTimeout(searchAsTyped, TYPING_PAUSE_MILLIS);
};
form.onsubmit = event => event.preventDefault();
byId('door').onsubmit = event => {
  event.preventDefault();
  enter(byId('token').value.trim());
};
byId('results').onclick = event => {
  const link = event.target.closest('a');
  if (!link || event.ctrlKey || event.metaKey || event.shiftKey) return;
  event.preventDefault();
  history.pushState(null, '', link.href);
  show();
};
byId('close').onclick = () => reader.close();
reader.onclose = () => history.replaceState(null, '', `?${shownSearch}`);
onpopstate = show;

function selectQuery() {
  byId('q').focus();
  byId('q').select();
}

// "/" selects the search box's text, Enter there searches again, and the arrows step through the passages.
document.onkeydown = event => {
  const stops = [byId('q'), ...byId('results').querySelectorAll('a, button')];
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
if (location.hash.startsWith('#token=')) enter(location.hash.slice('#token='.length));
else show();
