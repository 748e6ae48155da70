export const LANGUAGES = {
  danish: "Danish",
  dutch: "Dutch",
  english: "English",
  finnish: "Finnish",
  french: "French",
  german: "German",
  hungarian: "Hungarian",
  italian: "Italian",
  norwegian: "Norwegian",
  portuguese: "Portuguese",
  russian: "Russian",
  spanish: "Spanish",
  swedish: "Swedish",
  turkish: "Turkish",
};

export type Language = keyof typeof LANGUAGES;

/** What Spark's `StopWordsRemover.loadDefaultStopWords` gives. */
export async function loadStopWords(language: Language): Promise<string[]> {
  const { default: lists } = await import("./lists.json");
  return lists[language].split(" ");
}
