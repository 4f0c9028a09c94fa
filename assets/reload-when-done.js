// While a sync or an import runs, the page is loaded again as soon as it ends.
const url = document.querySelector('[data-reload-when-done]')?.dataset.reloadWhenDone;

// Reloading would throw away a choice that someone is in the middle of making.
let touched = false;
document.addEventListener('input', () => (touched = true));

async function check(pause) {
  const response = await fetch(url).catch(() => null);
  if (touched || (response && !response.ok)) return;
  const answer = response ? await response.json() : { state: 'running' };
  if (['queued', 'running'].includes((answer.sync ?? answer).state)) {
    setTimeout(check, pause, Math.min(pause * 1.5, 30_000));
    return;
  }
  const page = new URL(location.href);
  // What was left unticked is still news. That a sync was asked for is not.
  if (!page.searchParams.has('missing')) page.searchParams.delete('result');
  page.hash = '';
  if (!touched) location.replace(page);
}

if (url) setTimeout(check, 1500, 1000);
