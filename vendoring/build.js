// Writes web/vendor from the packages in the lock file, with the licence of each that is used.
import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { build } from "esbuild";

const VENDOR = "../web/vendor";
const FONT = "node_modules/@fontsource/stix-two-math";

const { metafile } = await build({
  entryPoints: ["codemirror.js", "hashes.js"],
  outdir: VENDOR,
  bundle: true,
  minify: true,
  format: "esm",
  legalComments: "none",
  metafile: true,
  banner: { js: "// Built by `make vendor`. The licences are in LICENCES.txt." },
});
copyFileSync(`${FONT}/files/stix-two-math-latin-400-normal.woff2`, `${VENDOR}/stix-two-math.woff2`);

const folders = new Set([FONT]);
for (const input of Object.keys(metafile.inputs)) {
  const found = input.match(/^node_modules\/(@[^/]+\/)?[^/]+/);
  if (found) folders.add(found[0]);
}
const licences = [...folders].sort().map((folder) => {
  const { name, version } = JSON.parse(readFileSync(`${folder}/package.json`));
  return `${name} ${version}\n\n${readFileSync(`${folder}/LICENSE`, "utf8").trim()}\n`;
});
writeFileSync(`${VENDOR}/LICENCES.txt`, licences.join("\n\n"));
