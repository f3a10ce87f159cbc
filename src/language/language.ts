// The language in which pages are being written. It is English unless a caller says otherwise.

export const LANGUAGES = ["en", "id"] as const;
export type Language = (typeof LANGUAGES)[number];

let current: Language = "en";

export const currentLanguage = (): Language => current;

/** For a page or its worker, which keep one language for life. */
export function useLanguage(language: Language): void {
  current = language;
}

/** `write` must be synchronous, so that two commands in one process cannot see each other's language. */
export function inLanguage<T>(language: Language, write: () => T): T {
  const before = current;
  current = language;
  try {
    return write();
  } finally {
    current = before;
  }
}

/** Makes something once for each language, as Intl's formats are slow to make. */
export function perLanguage<T>(make: (language: Language) => T): () => T {
  const made: Partial<Record<Language, T>> = {};
  return () => {
    made[current] ??= make(current);
    return made[current] as T;
  };
}
