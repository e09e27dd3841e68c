// Requests to the editor's own server.

export class Refusal extends Error {
  constructor(message, status) {
    super(message);
    this.status = status;
  }
}

/** Throws a Refusal, in words fit to show; or an AbortError, if it was called off. */
export async function ask(address, fields, signal) {
  const request = { signal };
  if (fields) {
    request.method = "POST";
    request.headers = { "Content-Type": "application/json" };
    request.body = JSON.stringify(fields);
  }
  let response;
  try {
    response = await fetch(`/api/${address}`, request);
  } catch (error) {
    if (signal?.aborted) throw error;
    throw new Refusal("the server has stopped. Run 'virtualwork serve' again.", 0);
  }
  if (!response.ok) throw new Refusal(await response.text(), response.status);
  return response;
}
