// Builds dist/: the library and command line, the report's planner, the types and the JSON Schemas.
import { chmodSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname } from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { writeTypes } from "./types.mjs";

/**
 * Only what has native code or files of its own is a dependency. The rest is bundled, because hundreds of small
 * modules are slow to load, and is listed under devDependencies, so that users do not install it again.
 */
const external = Object.keys(JSON.parse(readFileSync("package.json", "utf8")).dependencies);

rmSync("dist", { recursive: true, force: true });
const common = {
  bundle: true,
  metafile: true,
  logLevel: "warning",
  legalComments: "none",
  define: { "process.env.NODE_ENV": '"production"' },
};
const planner = {
  ...common,
  outdir: "dist/planner",
  target: "es2023",
  minify: true,
  banner: { js: "/* tbplan (MIT), with other libraries: see dist/NOTICES.txt in the tbplan package. */" },
};
/** The page's scripts have only their own sentences. The planner's worker words all the others. */
const pageCatalogue = {
  name: "page-catalogue",
  setup: ({ onLoad }) =>
    onLoad({ filter: /language.(en|id).index\.ts$/ }, ({ path }) => ({
      contents: `import { common } from "./common.js"; import { page } from "./page.js"; import { planner } from "./planner.js";
        export const ${basename(dirname(path))} = { ...common, ...page, ...planner };`,
    })),
};
const builds = await Promise.all([
  build({
    ...common,
    entryPoints: { index: "src/index.ts", cli: "src/cli/main.ts", thread: "src/node/thread.ts" },
    outdir: "dist",
    platform: "node",
    target: "node20",
    format: "esm",
    mainFields: ["module", "main"],
    splitting: true,
    minify: true,
    external,
    banner: {
      js: 'import { createRequire as requireFrom } from "node:module"; const require = requireFrom(import.meta.url);',
    },
  }),
  build({
    ...common,
    stdin: { contents: 'module.exports = require("@e965/xlsx");', resolveDir: "." },
    outfile: "dist/sheetjs.cjs",
    // It prints remarks on number formats that are of no use to our users.
    drop: ["console"],
    platform: "node",
    target: "node20",
    minify: true,
  }),
  build({
    ...planner,
    entryPoints: { main: "src/planner/ui/main.ts", planner: "src/planner/ui/planner.css" },
    plugins: [pageCatalogue],
  }),
  build({
    ...planner,
    entryPoints: ["src/report/browser/main.ts", "src/report/browser/page.css"],
    outdir: "dist/page",
    plugins: [pageCatalogue],
  }),
  build({ ...planner, entryPoints: ["src/planner/worker.ts"], drop: ["console"], write: false }).then((result) => {
    // Every report carries the worker, so it is packed, to about a third of its size.
    mkdirSync(planner.outdir, { recursive: true });
    writeFileSync(`${planner.outdir}/worker.js.gz`, gzipSync(result.outputFiles[0].contents));
    return result;
  }),
]);
chmodSync("dist/cli.js", 0o755);

const bundled = new Set(
  builds
    .flatMap(({ metafile }) => Object.keys(metafile.inputs))
    .flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []),
);
const notices = [...bundled].sort().map((folder) => {
  const { name, license } = JSON.parse(readFileSync(`${folder}/package.json`, "utf8"));
  const texts = readdirSync(folder).filter((file) => /^(licen[cs]e|notice)(\.\w+)?$/i.test(file));
  return [
    `==== ${name} (${license ?? "see below"}) ====`,
    ...texts.map((file) => readFileSync(`${folder}/${file}`, "utf8")),
  ].join("\n\n");
});
writeFileSync("dist/NOTICES.txt", notices.join("\n\n"));

const schemas = await build({
  entryPoints: ["src/scenario/schema/files.ts"],
  bundle: true,
  format: "esm",
  write: false,
});
const { fileSchemas } = await import(`data:text/javascript,${encodeURIComponent(schemas.outputFiles[0].text)}`);
mkdirSync("dist/schemas");
for (const [name, schema] of Object.entries(fileSchemas))
  writeFileSync(`dist/schemas/${name}.schema.json`, JSON.stringify(schema, null, 2));

writeTypes();
