// The one message to the user that is on show.

import { signal } from "@preact/signals";

export interface Notice {
  text: string;
  isProblem?: boolean;
  undo?: () => void;
  link?: string;
}

export const notice = signal<Notice | undefined>(undefined);

export function complain(text: string): void {
  notice.value = { text, isProblem: true };
}
