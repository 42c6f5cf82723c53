// Small aids. The listeners are on the document, since a live page replaces its parts.
document.documentElement.classList.add("scripted");

document.addEventListener("click", async (event) => {
  const button = event.target.closest("button[data-copy]");
  if (!button) return;
  const box = document.getElementById(button.dataset.copy);
  box.select();
  try {
    await navigator.clipboard.writeText(box.value);
    button.textContent = "Copied";
  } catch {
    // A page that is not served over HTTPS or from loopback has no navigator.clipboard.
    button.textContent = document.execCommand("copy") ? "Copied" : "Selected";
  }
});

// A logo that does not load gives way to the site's initial.
function showInitial(image) {
  const initial = document.createElement("span");
  initial.className = `logo ${image.dataset.hue}`;
  initial.textContent = image.dataset.initial;
  initial.ariaHidden = "true";
  image.replaceWith(initial);
}

document.addEventListener("error", ({ target }) => target.matches?.("img.logo") && showInitial(target), true);
document.querySelectorAll("img.logo").forEach((image) => image.complete && !image.naturalWidth && showInitial(image));
