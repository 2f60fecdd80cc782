// Both searches, the site's and the ledger's, ignore case, accents and the grouping of digits.
const plainText = (text) =>
  text
    .normalize("NFD")
    .replace(/[\u0300-\u036f]/g, "")
    .toLowerCase()
    .replace(/(?<=\d)[,\u202f\xa0](?=\d{3}(?!\d))/g, "");

// Someone who types 115 000 has only the ordinary space.
const plainQuery = (query) =>
  plainText(query.replace(/(?<![\w.])\d{1,3}( \d{3})+(?!\d)/g, (number) => number.replaceAll(" ", "")));

// Sphinx calls this in place of its own. It must give the terms that epimodels/site/search.py indexes.
var splitQuery = (query) => {
  const text = plainQuery(query).replace(/cion\b/g, "ción");
  const found = text.matchAll(/(\d+(?:\.\d+)?)(?![\p{L}\p{N}_])|([\p{L}\p{N}_]+)/gu);
  return [...found].map(([, number, word]) => word ?? `_${number}_`);
};
