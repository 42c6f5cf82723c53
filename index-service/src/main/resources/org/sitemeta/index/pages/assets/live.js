// Every page works without this script. It folds panels on a phone, and keeps figures current.
"use strict";

if (matchMedia("(max-width: 48rem)").matches) {
  document.querySelectorAll("details.fold").forEach((panel) => (panel.open = false));
}

// #live is asked for again for as long as the server marks it with data-every (milliseconds).
// A form inside it says how to ask; otherwise the page's own address does.
async function refresh(live) {
  const form = live.querySelector("form");
  const answer = await fetch(
    location.origin + (form ? form.getAttribute("action") : location.pathname + location.search),
    form ? { method: "POST", body: new URLSearchParams(new FormData(form)) } : {},
  );
  const page = new DOMParser().parseFromString(await answer.text(), "text/html");
  const fresh = page.getElementById("live");
  if (!fresh) throw new Error(answer.statusText);
  if (fresh.isEqualNode(live)) return;
  const focused = live.contains(document.activeElement) ? document.activeElement : null;
  live.replaceWith(fresh);
  [...fresh.querySelectorAll("a, button")]
    .find((stop) => stop.tagName === focused?.tagName && stop.href === focused.href)
    ?.focus({ preventScroll: true });
}

async function follow() {
  for (let live; (live = document.querySelector("#live[data-every]")); ) {
    await new Promise((resume) => setTimeout(resume, Number(live.dataset.every)));
    if (!document.hidden && getSelection().isCollapsed) {
      const failed = await refresh(live).then(() => false, () => true);
      document.body.classList.toggle("stale", failed);
    }
  }
}

follow();
