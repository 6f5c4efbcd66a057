import { useState } from 'react';

/** One id for each opened form: sending it again after a lost answer is a duplicate, and a second, like order is not. */
export function useOrderId(): string {
  const [id] = useState(() => {
    const bytes = [...crypto.getRandomValues(new Uint8Array(6))];
    return `web-${bytes.map((byte) => byte.toString(16).padStart(2, '0')).join('')}`;
  });
  return id;
}
