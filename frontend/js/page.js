// What every page does: menus close when the user turns elsewhere, `data-opens` opens a dialog by
// its id, `data-dismisses` removes its notice, and choosing a file in a `data-submits` input sends
// its form.

const openMenus = () => document.querySelectorAll("details.menu[open]");

document.addEventListener("click", ({ target }) => {
  for (const menu of openMenus()) if (!menu.contains(target)) menu.open = false;
});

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
