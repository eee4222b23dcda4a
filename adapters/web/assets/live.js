const lost = document.getElementById("lost"), board = document.getElementById("board");
const trees = document.querySelectorAll("#grove [data-n]");
let source, watchdog;

// show replaces only the parts that changed, so that the QR code holds still.
function show(html) {
  const next = new DOMParser().parseFromString(html, "text/html").getElementById("board");
  for (const part of [...next.children]) {
    const shown = document.getElementById(part.id);
    if (shown.innerHTML !== part.innerHTML) shown.replaceChildren(...part.childNodes);
  }
  grow(+next.dataset.trees);
  lost.hidden = true;
}

// The newest tree is part grown, so that even a short journey shows.
function grow(size) {
  const before = +board.dataset.trees;
  board.dataset.trees = size;
  for (const tree of trees) {
    const n = +tree.dataset.n;
    tree.classList.toggle("grown", n < size);
    tree.style.setProperty("--size", Math.min(1, 0.35 + 0.65 * Math.max(0, size - n)));
    tree.style.transitionDelay = n > before && n < size ? (n - before) / (size - before) + "s" : "";
  }
}

// A stream can die without a word, as when a laptop changes network.
function expect() {
  clearTimeout(watchdog);
  watchdog = setTimeout(fail, 25000);
}

// A replica with no room for a stream may still give the page.
async function fail() {
  source.close();
  clearTimeout(watchdog);
  watchdog = setTimeout(connect, 1500 + 1500 * Math.random());
  try {
    show(await (await fetch(location.href)).text());
  } catch {
    if (source.readyState !== EventSource.OPEN) lost.hidden = false;
  }
}

// A page that nobody sees gives up its stream.
function connect() {
  source?.close();
  clearTimeout(watchdog);
  if (document.hidden) return;
  source = new EventSource("stream" + location.search);
  source.onmessage = ({ data }) => { show(data); expect(); };
  source.onerror = fail;
  source.addEventListener("beat", expect);
  source.addEventListener("away", () => { lost.hidden = false; expect(); });
  source.addEventListener("gone", () => { source.close(); location.reload(); });
  expect();
  navigator.wakeLock?.request().catch(() => {});
}

grow(+board.dataset.trees);
connect();
document.addEventListener("visibilitychange", connect);
addEventListener("dblclick", () => document.documentElement.requestFullscreen?.());
