import { type RefObject, useEffect } from 'react';

/** Moves the focus to an element when a key is pressed, unless the user is typing. */
export function useShortcut(key: string, element: RefObject<HTMLElement | null>): void {
  useEffect(() => {
    const listener = (event: KeyboardEvent): void => {
      const isTyping = event.target instanceof Element && event.target.matches('input, select, textarea');
      if (event.key !== key || event.ctrlKey || event.metaKey || isTyping) return;
      event.preventDefault();
      element.current?.focus();
    };
    addEventListener('keydown', listener);
    return () => removeEventListener('keydown', listener);
  }, [key, element]);
}
