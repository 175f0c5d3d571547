// The page's words, in the language of openHAB. The English sentence is the key of its translations.

/** @type {{ locale: string, sentences: Record<string, string> }} */
const language = await fetch("language.json")
  .then((response) => response.json())
  .catch(() => ({ locale: "en", sentences: {} }));

const sentences = new Map(Object.entries(language.sentences ?? {}));

/** How numbers and dates are written: as goes with the translation, and with English as the browser likes. */
export const locale = sentences.size > 0 ? language.locale : undefined;

/**
 * Translates, and puts the facts in the places {0}, {1} and so on.
 * @param {string} english a literal, so that the test of the translations finds it
 * @param {(string | number)[]} facts
 */
export function tr(english, ...facts) {
  return (sentences.get(english) ?? english).replace(/\{(\d)\}/g, (place, index) =>
    (facts[index] ?? place).toLocaleString(locale),
  );
}

/**
 * @param {number} count which is {0} in both forms
 * @param {string} one
 * @param {string} many
 * @param {(string | number)[]} facts
 */
export const plural = (count, one, many, ...facts) => tr(count === 1 ? one : many, count, ...facts);

// What index.html itself says.
document.documentElement.lang = locale ?? "en";
for (const node of document.querySelectorAll("title, body *")) {
  if (node.ariaLabel) node.ariaLabel = tr(node.ariaLabel);
  if (node.childElementCount === 0 && node.textContent) node.textContent = tr(node.textContent);
}
