// Filters for the page that lists every number. Without JavaScript the whole table shows.
(() => {
  const form = document.querySelector(".whole-ledger form");
  if (!form) return;
  const rows = [...document.querySelectorAll(".whole-ledger tbody tr")];
  const texts = rows.map((row) => plainText(row.textContent).replaceAll("−", "-"));
  const menus = [...form.querySelectorAll("select")];
  const fields = [...menus, form.elements.words];
  const count = form.querySelector("output");

  const filter = () => {
    const wanted = plainQuery(form.elements.words.value).replaceAll("−", "-").split(/\s+/);
    rows.forEach((row, i) => {
      row.hidden = !(
        menus.every((menu) => [row.dataset[menu.name], ""].includes(menu.value)) &&
        wanted.every((word) => texts[i].includes(word))
      );
    });
    const shown = rows.filter((row) => !row.hidden).length;
    count.value = count.dataset.words.replace("{shown}", shown).replace("{all}", rows.length);
  };

  // The address holds the filters, so that Back, a reload and a shared link all show the same rows.
  // The browser must not refill the menus itself: it does so after this script, and sends no event.
  form.autocomplete = "off";
  for (const field of fields) field.value = new URLSearchParams(location.search).get(field.name) ?? "";
  for (const menu of menus) menu.selectedIndex = Math.max(0, menu.selectedIndex);
  form.addEventListener("input", () => {
    filter();
    const address = new URL(location);
    address.search = new URLSearchParams(fields.filter((field) => field.value).map((field) => [field.name, field.value]));
    history.replaceState(null, "", address);
  });
  form.addEventListener("submit", (event) => event.preventDefault());
  form.hidden = false;
  filter();
})();
