// The server writes times in its own zone. This puts them in the reader's.

const FORMAT = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "short" });

export function localiseTimes(root) {
  for (const time of root.querySelectorAll("time[data-local]")) {
    time.textContent = FORMAT.format(new Date(time.dateTime));
  }
}
