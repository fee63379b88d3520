import repository from "../../eslint.config.js";

export default [
  ...repository,
  // A starter already imports what the learner will need.
  { files: ["*/starter/*.ts"], rules: { "@typescript-eslint/no-unused-vars": "off" } },
];
