import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import typescript from "typescript-eslint";

const refuseImports = (files, group) => ({
  files,
  rules: {
    "no-restricted-imports": [
      "error",
      { patterns: [{ group, message: "Imports point one way: see docs/architecture.md." }] },
    ],
  },
});

export default defineConfig(
  globalIgnores(["dist", "target", "www/src/engine/generated"]),
  js.configs.recommended,
  typescript.configs.strict,
  {
    files: ["www/src/**/*.ts", "scripts/**/*.ts"],
    extends: [typescript.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/no-confusing-void-expression": ["error", { ignoreArrowShorthand: true }],
      "@typescript-eslint/restrict-template-expressions": ["error", { allowNumber: true }],
      "no-restricted-properties": [
        "error",
        ...["innerHTML", "outerHTML", "insertAdjacentHTML"].map((property) => ({
          property,
          message: "Users' text must stay text.",
        })),
      ],
    },
  },
  refuseImports(["www/src/engine/**"], ["**/views/**", "**/element/**", "**/cli/**"]),
  refuseImports(["www/src/cli/**"], ["**/views/**", "**/element/**", "**/generated/**"]),
  refuseImports(["www/src/views/**"], ["**/cli/**", "**/element/**", "**/generated/**"]),
  refuseImports(["www/src/element/**"], ["**/cli/**", "**/generated/**"]),
);
