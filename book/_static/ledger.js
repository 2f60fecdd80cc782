// Filters for the page that lists every number. Without JavaScript the whole table shows.
(() => {
  const ledger = document.querySelector(".whole-ledger");
  if (!ledger) return;
  const rows = [...ledger.querySelectorAll("tbody tr")];
  const form = Object.assign(document.createElement("form"), { className: "filters" });
  const add = (title, control) => {
    const label = document.createElement("label");
    label.append(title, Object.assign(control, { name: title.toLowerCase() }));
    form.append(label);
    return control;
  };
  const menu = (title, key) => {
    const select = document.createElement("select");
    const values = new Set(rows.map((row) => row.dataset[key]));
    select.append(new Option("All", ""), ...[...values].map((value) => new Option(value)));
    return add(title, select);
  };
  const paper = menu("Paper", "paper");
  const verdict = menu("Verdict", "verdict");
  const words = add("Words", Object.assign(document.createElement("input"), { type: "search" }));
  const count = form.appendChild(document.createElement("output"));

  const filter = () => {
    const wanted = words.value.toLowerCase().split(/\s+/);
    for (const row of rows) {
      row.hidden = !(
        [row.dataset.paper, ""].includes(paper.value) &&
        [row.dataset.verdict, ""].includes(verdict.value) &&
        wanted.every((word) => row.textContent.toLowerCase().includes(word))
      );
    }
    count.value = `${rows.filter((row) => !row.hidden).length} of ${rows.length} numbers`;
  };
  form.addEventListener("input", filter);
  form.addEventListener("submit", (event) => event.preventDefault());
  ledger.prepend(form);
  filter();
})();
