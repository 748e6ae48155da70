import { create } from "zustand";
import type { Entry } from "../storage/record";

export interface Toast {
  id: number;
  message: string;
  isError?: boolean;
  /** It replaces the last toast on the same topic. */
  topic?: string;
  action?: { label: string; run(): void };
}

/** A file that a student handed in. */
export interface HandedIn {
  path: string;
  file: File;
}

interface Interface {
  selectedId?: string;
  /** Set anew each time that a cell should be scrolled into view. */
  reveal?: { cellId: string; takesFocus?: boolean };
  /** The column whose history is shown, and the cells that it passes through. */
  historyColumn?: string;
  litIds?: readonly string[];
  toasts: Toast[];
  /** Read out by screen readers. */
  announcement: string;
  /** On a narrow screen, where the palette is a drawer. */
  isPaletteOpen: boolean;
  /** The dialog that proposes a pipeline is open. */
  isPreparing?: boolean;
  /** The copies of a lesson or a link that was opened again, and the way to a fresh one. */
  earlierWork?: { copies: Entry[]; startAgain(): Promise<() => void> };
  isResultOpen?: boolean;
  /** Set while the table of a class's answers is open. */
  classWork?: readonly HandedIn[];
  /** The question whose form is open. */
  editedQuestionId?: string;
  /** Set anew each time that the result should be scrolled into view. */
  revealResult?: object;
  /** Present mode shows the selected cell alone. */
  isPresenting?: boolean;
}

export const useInterface = create<Interface>(() => ({ toasts: [], announcement: "", isPaletteOpen: false }));

export function revealCell(cellId: string, { takesFocus = false } = {}): void {
  useInterface.setState({ selectedId: cellId, reveal: { cellId, takesFocus }, isPaletteOpen: false });
}

export function showHistory(historyColumn: string | undefined): void {
  useInterface.setState({ historyColumn });
}

export function announce(announcement: string): void {
  useInterface.setState({ announcement });
}

export function dismissToast(id: number): void {
  useInterface.setState(({ toasts }) => ({ toasts: toasts.filter((toast) => toast.id !== id) }));
}

export function dismissToastOn(topic: string): void {
  useInterface.setState(({ toasts }) => ({ toasts: toasts.filter((toast) => toast.topic !== topic) }));
}

const TOAST_MS = 9000;
let lastToastId = 0;

/** An error stays until it is dismissed. */
export function showToast(toast: Omit<Toast, "id">): void {
  const id = ++lastToastId;
  useInterface.setState(({ toasts }) => ({
    toasts: [
      ...toasts
        .filter((other) => (other.topic ?? other.message) !== (toast.topic ?? toast.message))
        .slice(-2),
      { ...toast, id },
    ],
  }));
  if (!toast.isError) setTimeout(() => dismissToast(id), TOAST_MS);
}

export function showError(message: string): void {
  showToast({ message, isError: true });
}
