// Filters the score table, and sorts it by the chosen column.
const body = document.querySelector("#scores tbody"), rows = [...body.rows];
const filter = document.querySelector("#scores input");
filter.hidden = false;
filter.oninput = () => {
  const wanted = filter.value.toLowerCase();
  rows.forEach(row => row.hidden = !row.cells[0].textContent.toLowerCase().includes(wanted));
};

const headings = document.querySelectorAll("#scores thead th");
headings.forEach((heading, column) => {
  const button = document.createElement("button");
  button.append(...heading.childNodes);
  heading.append(button);
  button.onclick = () => {
    const sign = heading.ariaSort == "ascending" ? -1 : 1;
    headings.forEach(other => other.ariaSort = null);
    heading.ariaSort = sign > 0 ? "ascending" : "descending";
    const score = row => Number(row.cells[column].textContent.match(/[\d.]+/)?.[0] ?? -1);
    const keyed = rows.map((row, at) => [column ? score(row) : at, row]);
    body.append(...keyed.sort(([a], [b]) => sign * (a - b)).map(([, row]) => row));
  };
});
