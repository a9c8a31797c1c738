// Lays out the extension, all but its server, in the folder given as the argument.
import { cpSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";

const extension = join(import.meta.dirname, "..");
const root = join(extension, "..", "..");
const stage = process.argv[2];
if (!stage) throw new Error("usage: node stage.mjs FOLDER");

/**
 * Bundles one entry point, and gives the folders of the npm packages that went into it.
 * @param {import("esbuild").BuildOptions} options
 * @returns {Promise<string[]>}
 */
async function bundle(options) {
  const { metafile } = await build({
    absWorkingDir: extension,
    bundle: true,
    minify: true,
    ...options,
    metafile: true,
  });
  return Object.keys(metafile.inputs).flatMap(
    (input) => input.match(/^.*node_modules\/(?:@[^/]+\/)?[^/]+/) ?? [],
  );
}

/**
 * @param {string} folder
 * @returns {string}
 */
function notice(folder) {
  const path = join(extension, folder);
  const { name, version, license } = JSON.parse(readFileSync(join(path, "package.json"), "utf8"));
  const files = readdirSync(path).filter((file) => /^licen[cs]e/i.test(file));
  if (files.length === 0) throw new Error(`${name} has no licence file to ship`);
  const texts = files.map((file) => readFileSync(join(path, file), "utf8").trim());
  return `## ${name} ${version} (${license})\n\n\`\`\`\n${texts.join("\n\n")}\n\`\`\`\n`;
}

const bundled = await Promise.all([
  bundle({
    entryPoints: ["src/host/extension.ts"],
    outfile: join(stage, "dist/extension.js"),
    platform: "node",
    target: "node20",
    external: ["vscode"],
  }),
  bundle({
    entryPoints: { workbench: "src/webview/main.tsx", solution: "src/webview/solution/main.tsx" },
    outdir: join(stage, "dist"),
    target: "chrome122",
    loader: { ".ttf": "file" },
  }),
]);

for (const name of ["package.json", "README.md", "icon.png", "languages", "walkthrough"]) {
  cpSync(join(extension, name), join(stage, name), { recursive: true });
}
cpSync(join(root, "grammars/textmate"), join(stage, "dist/grammars"), {
  recursive: true,
  filter: (path) => !path.endsWith("tests"),
});
cpSync(join(root, "LICENSE"), join(stage, "LICENSE"));
const notices = [
  readFileSync(join(root, "THIRD-PARTY-NOTICES.md"), "utf8"),
  "# Packages bundled in the VS Code extension\n",
  ...[...new Set(bundled.flat())].sort().map(notice),
];
writeFileSync(join(stage, "THIRD-PARTY-NOTICES.md"), notices.join("\n"));
// Everything here belongs in the package, but vsce warns unless it is told so.
writeFileSync(join(stage, ".vscodeignore"), "");
