// The engine's bytecode, kept between visits. Without it a visit is only slower.

const SITE = new URL("..", import.meta.url).pathname;

function finished(request) {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

async function shelf(mode) {
  const opening = indexedDB.open("virtualwork");
  opening.onupgradeneeded = () => opening.result.createObjectStore("bytecode");
  const database = await finished(opening);
  return database.transaction("bytecode", mode).objectStore("bytecode");
}

export async function keptBytecode() {
  try {
    return await finished((await shelf("readonly")).get(SITE));
  } catch {
    return undefined;
  }
}

export async function keepBytecode(version, bytes) {
  try {
    await finished((await shelf("readwrite")).put({ version, bytes }, SITE));
  } catch {
    // Storage is full or forbidden.
  }
}
