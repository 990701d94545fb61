"use strict";
// Laying out thousands of rows at once makes typing lag, so they are shown a page at a time.
const PAGE = 500;
const form = document.getElementById("filters");
const search = document.getElementById("search");
const code = document.getElementById("code");
const sections = [...document.querySelectorAll("section")].map((element) => ({
  element,
  rows: [...element.querySelectorAll(".finding")].map((row) => ({ element: row, ...row.dataset })),
}));
const total = sections.reduce((sum, section) => sum + section.rows.length, 0);
const more = Object.assign(document.createElement("button"), { id: "more" });
document.querySelector("main").append(more);
let limit = PAGE;

function update() {
  const statuses = new Set([...form.querySelectorAll(".tile :checked")].map((box) => box.value));
  const words = search.value.toLowerCase().split(/\s+/).filter(Boolean);
  const wantedCode = code.value;
  const holds = (row, word) => (row.text ??= row.element.textContent.toLowerCase()).includes(word);
  let matches = 0;
  for (const section of sections) {
    let isEmpty = true;
    for (const row of section.rows) {
      const isMatch =
        statuses.has(row.status) && (!wantedCode || row.code === wantedCode) && words.every((word) => holds(row, word));
      const hidden = !isMatch || ++matches > limit;
      if (row.element.hidden !== hidden) row.element.hidden = hidden;
      isEmpty &&= hidden;
    }
    section.element.hidden = isEmpty;
  }
  document.getElementById("shown").value = `${matches} of ${total}`;
  document.getElementById("empty").hidden = matches > 0;
  more.hidden = matches <= limit;
  more.textContent = `Show more (${matches - limit} left)`;
}

// A link opens its finding even if a filter hides it.
function reveal(hash) {
  const target = document.getElementById(hash.slice(1));
  if (!target?.matches(".finding")) return;
  target.hidden = target.parentElement.hidden = false;
  target.open = true;
  target.scrollIntoView();
}

form.addEventListener("submit", (event) => event.preventDefault());
form.addEventListener("input", () => {
  limit = PAGE;
  update();
});
more.addEventListener("click", () => {
  limit += 4 * PAGE;
  update();
});
document.addEventListener("click", (event) => reveal(event.target.closest("a[href^='#']")?.hash ?? ""));
addEventListener("hashchange", () => reveal(location.hash));
update();
document.body.classList.add("ready");
reveal(location.hash);
