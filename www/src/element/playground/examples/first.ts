/** What the page opens with. */
export const FIRST_EXAMPLE = `% Who comes to dinner? Every line must hold.

% Ada comes only if Bo does.
ada -> bo

% Bo and Cy cannot stand each other.
!(bo & cy)

% Di comes exactly when Ada or Cy does.
di <-> ada | cy

% Cy or Eve brings dessert, but not both.
cy xor eve

% The table needs three guests.
atleast(3, ada, bo, cy, di, eve)
`;
