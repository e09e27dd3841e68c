// Requests to the editor's own server.
import { capitalised } from "/common/page.js";

const NO_ANSWER = 0;

class Refusal extends Error {
  constructor(message, status) {
    super(message);
    this.isCutOff = status === NO_ANSWER;
    this.isOfInput = status >= 400 && status < 500;
    this.sentence = this.isCutOff ? capitalised(message) : message;
  }
}

/** Any other error is a fault of the page's own, and is thrown on. */
export function refusalOf(error) {
  if (error instanceof Refusal) return error;
  throw error;
}

/** Throws a Refusal, in words fit to show; or an AbortError, if it was called off. */
export async function ask(address, fields, signal) {
  const request = { signal };
  if (fields) {
    request.method = "POST";
    request.headers = { "Content-Type": "application/json" };
    request.body = JSON.stringify(fields);
  }
  let response, body;
  try {
    response = await fetch(`/api/${address}`, request);
    body = await response.blob();
  } catch (error) {
    if (signal?.aborted) throw error;
    throw new Refusal("the server has stopped. Run 'virtualwork serve' again.", NO_ANSWER);
  }
  if (!response.ok) throw new Refusal(await body.text(), response.status);
  return new Response(body);
}
