"use client";

import { useState } from "react";
import { v4 as uuid } from "uuid";

/** One id until an entry is known to be saved, so that a retry after a lost reply cannot count twice. */
export function useEntryId(): [id: string, renew: () => void] {
  const [id, setId] = useState(() => uuid());
  return [id, () => setId(uuid())];
}
