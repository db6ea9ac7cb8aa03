"use strict";

/**
 * @param {string} id
 * @returns {unknown}
 */
function embedded(id) {
  return JSON.parse(document.getElementById(id)?.textContent ?? "null");
}

/**
 * Ties the headline figures, the tables, the pictures and the map to the slider.
 * @param {HTMLInputElement} slider
 * @param {SliderData} steps
 * @param {Explorer | undefined} explorer
 */
function slide(slider, steps, explorer) {
  /** @param {number} count */
  const show = (count) => {
    for (const [name, text] of Object.entries(steps[count])) {
      document.querySelectorAll(`[data-live=${name}]`).forEach((live) => (live.textContent = text));
    }
    slider.setAttribute("aria-valuetext", `${steps[count].said}: ${steps[count].figure}`);
    for (const part of document.querySelectorAll("[data-move]")) {
      part.classList.toggle("beyond", Number(part.getAttribute("data-move")) >= count);
    }
    explorer?.showMoves(count);
  };
  slider.addEventListener("input", () => show(slider.valueAsNumber));
  // Paper has the still maps, which are of the whole plan.
  addEventListener("beforeprint", () => show(steps.length - 1));
  addEventListener("afterprint", () => show(slider.valueAsNumber));
  show(slider.valueAsNumber);
}

function start() {
  const root = document.getElementById("explorer");
  const slider = document.getElementById("count");
  document.querySelectorAll(".live").forEach((part) => part.removeAttribute("hidden"));
  const explorer = root ? new Explorer(root, /** @type {MapData} */ (embedded("map-data"))) : undefined;
  if (slider instanceof HTMLInputElement) {
    slide(slider, /** @type {SliderData} */ (embedded("slider-data")), explorer);
  }
  if (!explorer) {
    return;
  }
  for (const row of document.querySelectorAll("tr[data-move]")) {
    const index = Number(row.getAttribute("data-move"));
    const button = element("button", "", `show ${index + 1}`);
    button.addEventListener("click", () => explorer.visit(index));
    row.append(element("td", "live", button));
  }
  const stills = document.querySelector("details");
  if (stills) {
    stills.open = false;
    addEventListener("beforeprint", () => (stills.open = true));
  }
}

start();
