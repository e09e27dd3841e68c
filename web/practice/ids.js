// Finding a student's sheet, as the tutorial command hid it. The browser's own hashing is not there
// on plain http.
import { bytesToHex, hexToBytes, pbkdf2Async, sha256 } from "../vendor/hashes.js";

const NAME_BYTES = 12;

export function folded(id) {
  return id.normalize("NFC").toLowerCase();
}

/** The numbers of its questions, and the ID as the class list has it. Null if there is none. */
export async function sheetOf(tutorial, typed) {
  const { salt, rounds, sheets, spellings } = tutorial;
  const digest = await pbkdf2Async(sha256, folded(typed), salt, { c: rounds, dkLen: 32 });
  const name = bytesToHex(digest.slice(0, NAME_BYTES));
  if (!sheets[name]) return null;
  const hidden = hexToBytes(spellings[name]);
  const mask = await pbkdf2Async(sha256, digest, salt, { c: 1, dkLen: hidden.length });
  const id = new TextDecoder().decode(hidden.map((byte, i) => byte ^ mask[i])).trimEnd();
  return { id, numbers: sheets[name] };
}
