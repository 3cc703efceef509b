import { type Plugin, defineConfig } from "vite";

/**
 * In a shadow tree, `rem` still follows the root of the page around it, which a course page may have
 * set to anything. So the elements' styles count in `--rem`, which an embed sets for itself.
 */
const ownRem: Plugin = {
  name: "own-rem",
  enforce: "pre",
  transform: (code, id) =>
    /\/src\/(views|element)\/.*\.ts$/.test(id)
      ? { code: code.replace(/(?<![\w.-])(-?[\d.]+)rem\b/g, "calc($1*var(--rem))"), map: null }
      : null,
};

/** The mode `standalone` makes one script with everything in it, for scripts/standalone.ts. */
export default defineConfig(({ mode }) => ({
  root: "www",
  // Relative addresses let the site work from any sub-path.
  base: "./",
  plugins: [ownRem],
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
            input: { index: "www/index.html", embed: "www/src/element/embed/embed.ts" },
            output: {
              entryFileNames: ({ name }) =>
                name === "embed" ? "embed.js" : "assets/[name]-[hash].js",
            },
          },
        }),
  },
}));
