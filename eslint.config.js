import js from "@eslint/js";

const asText = "Text from a cell must reach the page as text. Use make() from dom.js.";

export default [
  { ignores: [".ci/", ".venv/", "**/app-*/", "**/runtime-*/"] },
  js.configs.recommended,
  {
    rules: {
      "no-undef": "off", // The type checker knows the globals of the browser and of Office.
      "no-eval": "error",
      "no-implied-eval": "error",
      "no-new-func": "error",
      "no-restricted-syntax": [
        "error",
        {
          selector: "Identifier[name=/^(innerHTML|outerHTML|insertAdjacentHTML|srcdoc)$/]",
          message: asText,
        },
      ],
      eqeqeq: "error",
      "prefer-const": "error",
    },
  },
];
