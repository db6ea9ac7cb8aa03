import js from "@eslint/js";

export default [
  js.configs.recommended,
  {
    // The scripts share one page, and so one scope. The type checker finds undefined names.
    languageOptions: { ecmaVersion: 2020, sourceType: "script" },
    rules: {
      "no-undef": "off",
      eqeqeq: "error",
      "prefer-const": "error",
      "no-restricted-properties": [
        "error",
        ...["innerHTML", "outerHTML", "insertAdjacentHTML"].map((property) => ({
          property,
          message: "Users' text must stay text.",
        })),
      ],
    },
  },
];
