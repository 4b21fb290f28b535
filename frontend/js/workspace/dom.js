// Small helpers for building the page. Text always goes in as text.

export const find = (selector, root = document) => root.querySelector(selector);

export function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export function button(label, onclick) {
  return element("button", { type: "button", className: "button small", onclick }, label);
}

export function counted(count, noun) {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

/** "a, b and 3 more" */
export function listed(names, most = 3) {
  const rest = names.length > most + 1 ? [`${names.length - most} more`] : names.slice(most);
  return new Intl.ListFormat("en-GB").format([...names.slice(0, most), ...rest]);
}

export function sentence(cause) {
  return `${cause[0].toUpperCase()}${cause.slice(1)}.`;
}
