const js = require("@eslint/js");

module.exports = [
  js.configs.recommended,
  {
    linterOptions: { reportUnusedDisableDirectives: "error" },
    rules: {
      eqeqeq: "error",
      "no-var": "error",
      "prefer-const": "error",
      // tsc reports these, and knows the browser's names and which files share a page.
      "no-undef": "off",
    },
  },
  { files: ["rust-core/app/templates/*.js"], languageOptions: { sourceType: "script" } },
];
