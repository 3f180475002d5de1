/**
 * What someone can do who owes more than they hold. A part repayment is not offered: it would pay interest that a
 * payoff drops, and leave them short again.
 */
export function waysToLeave(hasSavings = false): string {
  const settle = hasSavings ? "Take that as a deposit first" : "Have them pay off the loan first";
  return `${settle}, or confirm that they leave owing.`;
}
