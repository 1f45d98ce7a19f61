import { useState } from 'react';
import { createRoot } from 'react-dom/client';
import { asked, hear, stage } from './stage.js';

export function show(widgets) {
  const Widget = asked(widgets);
  createRoot(stage).render(<Widget />);
}

/** The state of a dialog whose Archive button is heard. */
export function useQuestion() {
  const [isOpen, setOpen] = useState(false);
  return {
    isOpen,
    ask: () => setOpen(true),
    cancel: () => setOpen(false),
    archive() {
      hear('archived');
      setOpen(false);
    },
  };
}
