"use strict";
// Laying out thousands of rows at once makes typing lag, so they are shown a page at a time.
const PAGE = 500;
const byId = (id) => document.getElementById(id);
const all = (selector, within = document) => [...within.querySelectorAll(selector)];
const form = byId("filters");
const sections = all("section").map((element) => ({
  element,
  rows: all(".finding", element).map((row) => ({ element: row, ...row.dataset })),
}));
const total = sections.flatMap((section) => section.rows).reduce((sum, row) => sum + Number(row.count), 0);
const more = Object.assign(document.createElement("button"), { id: "more" });
byId("findings").append(more);
let limit = PAGE;

function update() {
  const statuses = new Set(all(".tile :checked", form).map((box) => box.value));
  const words = byId("search").value.toLowerCase().split(/\s+/).filter(Boolean);
  const chosen = ["code", "holder"].map((name) => [name, byId(name).value]).filter(([, value]) => value);
  const holds = (row, word) => searchText(row).includes(word);
  let [rows, findings] = [0, 0];
  for (const section of sections) {
    let isEmpty = true;
    for (const row of section.rows) {
      const isMatch =
        statuses.has(row.status) &&
        chosen.every(([name, value]) => row[name] === value) &&
        words.every((word) => holds(row, word));
      if (isMatch) findings += Number(row.count);
      const hidden = !isMatch || ++rows > limit;
      if (row.element.hidden !== hidden) row.element.hidden = hidden;
      isEmpty &&= hidden;
    }
    section.element.hidden = isEmpty;
  }
  for (const button of all("[data-filter]")) button.ariaPressed = byId(button.dataset.filter).value === button.value;
  byId("shown").value = `${findings} of ${total}`;
  byId("empty").hidden = rows > 0;
  more.hidden = rows <= limit;
  more.textContent = `Show more (${rows - limit} left)`;
}

function searchText(row) {
  return (row.element.searchText ??= row.element.textContent.toLowerCase());
}

// A link opens its view, and its finding even if a filter hides it.
function reveal(hash) {
  const target = byId(hash.slice(1));
  const view = target?.closest(".view") ?? byId("findings");
  for (const each of all(".view")) each.hidden = each !== view;
  for (const link of all("nav a")) link.ariaCurrent = link.hash === `#${view.id}` ? "page" : null;
  const finding = target?.closest(".finding");
  if (finding) {
    finding.hidden = finding.parentElement.hidden = false;
    finding.open = true;
    finding.firstElementChild.focus();
  }
  (finding ?? (target === view ? document.body : target))?.scrollIntoView();
}

// The page holds a check's description once, and a finding gets its copy when it is opened.
function describeCheck(finding) {
  if (!finding.matches(".finding") || finding.querySelector(".about")) return;
  searchText({ element: finding });
  finding.querySelector(".check").append(byId(`check-${finding.dataset.code}`).querySelector(".about").cloneNode(true));
}

function choose(button) {
  const select = byId(button.dataset.filter);
  select.value = select.value === button.value ? "" : button.value;
  // A row that counts only unproven findings would otherwise lead to an empty list.
  const proven = all("td", button.closest("tr")).slice(1, -1);
  if (proven.every((cell) => !cell.textContent)) form.querySelector("[value=unproven]").checked = true;
  form.dispatchEvent(new Event("input"));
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
document.addEventListener("toggle", (event) => describeCheck(event.target), true);
document.addEventListener("click", ({ target }) => {
  const link = target.closest("a[href^='#']");
  if (link) reveal(link.getAttribute("href"));
  if (target.matches("[data-filter]")) choose(target);
});
document.addEventListener("keydown", (event) => {
  if (event.key !== "/" || event.target.matches("#search, select") || byId("findings").hidden) return;
  event.preventDefault();
  byId("search").focus();
});
addEventListener("hashchange", () => reveal(location.hash));
update();
document.body.classList.add("ready");
reveal(location.hash);
