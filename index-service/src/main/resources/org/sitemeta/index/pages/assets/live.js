// Every page works without this script. It folds panels on a phone, and keeps figures current.
"use strict";

if (matchMedia("(max-width: 48rem)").matches) {
  document.querySelectorAll("details.fold").forEach((panel) => (panel.open = false));
}

// The server refuses a request that is too large without reading it, and so cannot give the form back.
document.querySelector("input[data-max-bytes]")?.addEventListener("change", ({ target }) => {
  const fits = !(target.files[0]?.size > Number(target.dataset.maxBytes));
  target.setCustomValidity(fits ? "" : "This file is too large. Split it, or use sitemeta enrich.");
  target.reportValidity();
});

const TIMEOUT_MILLIS = 5000;

// #live is asked for again for as long as the server marks it with data-every (milliseconds).
// A form inside it says how to ask; otherwise the page's own address does.
async function refresh(live) {
  const form = live.querySelector("form");
  const answer = await fetch(
    location.origin + (form ? form.getAttribute("action") : location.pathname + location.search),
    {
      signal: AbortSignal.timeout(TIMEOUT_MILLIS),
      ...(form && { method: "POST", body: new URLSearchParams(new FormData(form)) }),
    },
  );
  // The page has led on to another, or is gone.
  if (answer.redirected || answer.status === 404) {
    delete live.dataset.every;
    return location.replace(answer.url);
  }
  const page = new DOMParser().parseFromString(await answer.text(), "text/html");
  const fresh = page.getElementById("live");
  if (!fresh) throw new Error(answer.statusText);
  // Replacing it would drop the text that someone has selected.
  if (fresh.isEqualNode(live) || !getSelection().isCollapsed) return;
  const focused = live.contains(document.activeElement) ? document.activeElement : null;
  live.replaceWith(fresh);
  [...fresh.querySelectorAll("a, button")]
    .find((stop) => stop.tagName === focused?.tagName && stop.href === focused.href)
    ?.focus({ preventScroll: true });
}

async function follow() {
  const notice = Object.assign(document.createElement("p"), { className: "notice bad stale-notice" });
  notice.setAttribute("role", "alert");
  let answeredAt = new Date();
  for (let live; (live = document.querySelector("#live[data-every]")); ) {
    await new Promise((resume) => setTimeout(resume, Number(live.dataset.every)));
    if (document.hidden) continue;
    const failed = await refresh(live).then(() => false, () => true);
    document.body.classList.toggle("stale", failed);
    if (!failed) {
      answeredAt = new Date();
      notice.remove();
    } else if (!notice.isConnected) {
      notice.textContent = `The server does not answer. These figures are stale: they are from ${answeredAt.toLocaleTimeString()}.`;
      live.before(notice);
    }
  }
}

follow();
