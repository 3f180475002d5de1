/** The box takes the app's six digits or a recovery code, so it keeps the full keyboard. */
export const CODE_INPUT = {
  name: "code",
  label: "Two-factor code",
  hint: "The six digits in your authenticator app, or a recovery code.",
  autoComplete: "one-time-code",
  autoCapitalize: "none",
  spellCheck: false,
  autoFocus: true,
};
