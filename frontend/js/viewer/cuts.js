// Lighting one cut of a drawing. The drawing holds every state, and this only chooses among them.

/** Cuts count from 1. Null shows the whole layout, and one past the last shows it finished. */
export function lightCut(svg, number) {
  svg.classList.toggle("stepping", number !== null);
  for (const step of svg.querySelectorAll("[data-step]")) {
    step.setAttribute("display", Number(step.dataset.step) === number ? "inline" : "none");
  }
  for (const badge of svg.querySelectorAll("[data-badge]")) {
    badge.classList.toggle("current", Number(badge.dataset.badge) === number);
  }
  for (const waste of svg.querySelectorAll("[data-waste]")) {
    waste.classList.toggle("dropped", Number(waste.dataset.waste) < number);
  }
}
