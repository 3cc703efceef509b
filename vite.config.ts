import { type Plugin, defineConfig } from "vite";

const ELEMENT_SOURCE = /\/src\/(views|element)\/.*\.ts$/;

/**
 * In a shadow tree, `rem` still follows the root of the page around it, which a course page may have
 * set to anything. So the elements' styles count in `--rem`, which an embed sets for itself.
 */
const ownRem: Plugin = {
  name: "own-rem",
  enforce: "pre",
  transform: (code, id) =>
    ELEMENT_SOURCE.test(id)
      ? { code: code.replace(/(?<![\w.-])(-?[\d.]+)rem\b/g, "calc($1*var(--rem))"), map: null }
      : null,
};

/** The minifier leaves templates alone, so the styles in them would ship with their comments and indents. */
const tightStyles: Plugin = {
  name: "tight-styles",
  enforce: "pre",
  transform: (code, id) => {
    if (!ELEMENT_SOURCE.test(id)) return null;
    const tighten = (styles: string): string =>
      styles.replace(/\/\*.*?\*\//gs, "").replace(/\n\s*/g, " ");
    return { code: code.replace(/\bcss`[^`]*`/g, tighten), map: null };
  },
};

/** The page asks for its scripts and the module at once, so that the network is never idle. */
const preloads: Plugin = {
  name: "preloads",
  transformIndexHtml: (_, { bundle = {}, chunk }) => {
    const importsOf = (own: (typeof bundle)[string] | undefined): string[] =>
      own?.type === "chunk"
        ? own.imports.flatMap((file) => [file, ...importsOf(bundle[file])])
        : [];
    const module = Object.keys(bundle).find((file) => file.endsWith(".wasm")) ?? "";
    // A link could not say that any cached copy will do. site-platform.ts takes the response.
    const children = `satlabModule = fetch("./${module}", { cache: "force-cache", priority: "low" }).catch(() => {})`;
    const links = Array.from(new Set(importsOf(chunk)), (file) => ({
      tag: "link",
      attrs: { rel: "modulepreload", href: `./${file}`, crossorigin: true },
      injectTo: "head" as const,
    }));
    return [...links, { tag: "script", children }];
  },
};

/** The mode `standalone` makes one script with everything in it, for scripts/site.ts. */
export default defineConfig(({ mode }) => ({
  root: "www",
  // Relative addresses let the site work from any sub-path.
  base: "./",
  plugins: [ownRem, tightStyles, preloads],
  // Only a classic worker can be started across origins, or from a file.
  worker: { format: "iife" },
  build: {
    emptyOutDir: true,
    target: "es2022",
    license: { fileName: "licenses.md" },
    ...(mode === "standalone"
      ? {
          outDir: "../target/standalone",
          copyPublicDir: false,
          assetsInlineLimit: Infinity,
          chunkSizeWarningLimit: Infinity,
          cssCodeSplit: false,
          rolldownOptions: {
            input: "www/src/element/page/standalone.ts",
            output: {
              codeSplitting: false,
              entryFileNames: "script.js",
              assetFileNames: "style.css",
            },
          },
        }
      : {
          outDir: "../dist/site",
          assetsInlineLimit: 0,
          // It would add links to the head of other people's pages.
          modulePreload: false,
          rolldownOptions: {
            input: {
              index: "www/index.html",
              embed: "www/src/element/embed/embed.ts",
              satlab: "www/src/element/library.ts",
              sw: "www/src/element/page/service-worker.ts",
            },
            preserveEntrySignatures: "exports-only",
            output: {
              entryFileNames: ({ name }) =>
                name === "index" ? "assets/[name]-[hash].js" : "[name].js",
            },
          },
        }),
  },
}));
