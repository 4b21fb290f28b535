// Requests to the app, with the CSRF token and one kind of error.

export class RequestError extends Error {
  /** `status` is 0 when the server could not be reached. */
  constructor(status, body) {
    super(body?.detail ?? (status ? `The server answered ${status}.` : "The connection is lost."));
    this.status = status;
    this.body = body;
  }
}

/** Sends `body` as JSON. Resolves to the answer's JSON, or to its text if it is a fragment. */
export async function request(method, url, body) {
  const headers = { "X-CSRFToken": document.querySelector("meta[name=csrf-token]")?.content ?? "" };
  if (body !== undefined) headers["Content-Type"] = "application/json";
  let response;
  try {
    response = await fetch(url, { method, headers, body: JSON.stringify(body) });
  } catch {
    throw new RequestError(0);
  }
  if (response.redirected) throw new RequestError(401, { detail: "You have been signed out." });
  const isJson = response.headers.get("Content-Type")?.includes("json");
  const answer = isJson ? await response.json() : await response.text();
  if (!response.ok) throw new RequestError(response.status, isJson ? answer : undefined);
  return answer;
}
