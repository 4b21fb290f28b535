// What every page does: menus close when the user turns elsewhere, `data-opens` opens a dialog by
// its id, `data-dismisses` removes its notice, and choosing a file in a `data-submits` input sends
// its form.

const MENU_MARGIN = 8;

const openMenus = () => document.querySelectorAll("details.menu[open]");

document.addEventListener("click", ({ target }) => {
  for (const menu of openMenus()) if (!menu.contains(target)) menu.open = false;
});

// A menu hangs from its button's right, which on a phone can put it off the left of the screen.
document.addEventListener("toggle", ({ target }) => {
  if (!target.matches(".menu[open]")) return;
  const items = target.querySelector(".menu-items");
  items.style.translate = "";
  const { left, right } = items.getBoundingClientRect();
  const room = document.documentElement.clientWidth - MENU_MARGIN - right;
  items.style.translate = `${Math.max(MENU_MARGIN - left, Math.min(0, room))}px`;
}, { capture: true });

document.addEventListener("keydown", ({ key }) => {
  if (key !== "Escape") return;
  for (const menu of openMenus()) {
    menu.open = false;
    menu.querySelector("summary").focus();
  }
});

document.addEventListener("click", ({ target }) => {
  const opener = target.closest("[data-opens]");
  if (opener) document.getElementById(opener.dataset.opens).showModal();
  if (target.matches("[data-dismisses]")) target.parentElement.remove();
});

document.addEventListener("change", ({ target }) => {
  if (target.matches("[data-submits]") && target.value) target.form.requestSubmit();
});
