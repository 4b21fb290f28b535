// The pages about people, projects and approval: copying links, and asking before a final step.

import { follow } from "./following.js";
import { localiseTimes } from "./times.js";

localiseTimes(document);

const followed = document.querySelector("[data-project]")?.dataset;
if (followed) follow(followed.project, followed.followedPlan);

document.addEventListener("click", async ({ target }) => {
  if (!target.matches("[data-copy]")) return;
  const input = target.parentElement.querySelector("input");
  input.select();
  try {
    await navigator.clipboard.writeText(input.value);
    target.textContent = "Copied";
  } catch {
    // A shop's server is often plain HTTP, where browsers have no clipboard object.
    if (document.execCommand("copy")) target.textContent = "Copied";
  }
});

document.addEventListener("submit", (event) => {
  const question = event.submitter?.dataset.confirm ?? event.target.dataset.confirm;
  if (question && !confirm(question)) event.preventDefault();
});
