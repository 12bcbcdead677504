"use strict";
const sheet = JSON.parse(document.getElementById("sheet").textContent);
const form = document.querySelector("form");
const inputs = [...form.querySelectorAll("input")];
const names = [...new Set(inputs.map((input) => input.name))];
const [header, ...rows] = sheet.rows;
const parts = rows.map((row) => row[header.indexOf("part")]).filter((part) => names.includes(part));
let keepsDraft = true;
let isSaved = true;

const inputsNamed = (name) => inputs.filter((input) => input.name === name);

// Ticked boxes make one answer, spelled as the key spells it: "A, C".
function valueOf(name) {
  const named = inputsNamed(name);
  if (named[0].type !== "checkbox") return form.elements.namedItem(name).value;
  const ticked = named.filter((input) => input.checked);
  return ticked.map((input) => input.value).join(", ");
}

function show(name, value) {
  for (const input of inputsNamed(name)) {
    if (input.type === "radio") input.checked = input.value === value;
    else if (input.type === "checkbox") input.checked = value.split(", ").includes(input.value);
    else input.value = value;
  }
}

function withStorage(use) {
  try {
    use(localStorage);
  } catch {
    keepsDraft = false;
    document.getElementById("no-draft").hidden = false;
  }
}

function tell(news) {
  const count = parts.filter((part) => valueOf(part).trim()).length;
  const tally = parts.length ? `${count} of ${parts.length} answered.` : "";
  const status = document.getElementById("status");
  const text = `${tally} ${news}`.trim();
  // A screen reader repeats the line whenever it is set.
  if (status.textContent !== text) status.textContent = text;
}

// Browsers do not promise storage to a page opened from a file, so the tab keeps a copy too.
function noteInHistory() {
  try {
    history.replaceState(Object.fromEntries(names.map((name) => [name, valueOf(name)])), "");
  } catch {
    // Safari limits how often this may be done; the next keystroke tries again.
  }
}

function recoverFromHistory() {
  const copy = history.state ?? {};
  if (names.some(valueOf)) return;
  const lost = names.filter((name) => copy[name]);
  lost.forEach((name) => show(name, copy[name]));
  lost.forEach(keep);
}

// Each answer is stored by itself, so that a second tab cannot wipe the others.
function keep(name) {
  const value = valueOf(name);
  withStorage((store) =>
    value ? store.setItem(sheet.draft + name, value) : store.removeItem(sheet.draft + name),
  );
  noteInHistory();
  isSaved = false;
  tell(keepsDraft ? "Draft kept on this device." : "Not saved yet.");
}

function clear(name) {
  show(name, "");
  keep(name);
}

function restore() {
  withStorage((store) => names.forEach((name) => show(name, store.getItem(sheet.draft + name) ?? "")));
  tell("");
}

function follow() {
  restore();
  noteInHistory();
}

// The rule of guard_cell in generator/tables/write_csv.py, which grading undoes.
function guarded(text) {
  const isNumber = /^-(\d+\.?\d*|\.\d+)([eE][+-]?\d+)?$/.test(text);
  return /^'*\s*[=+\-@]/.test(text) && !isNumber ? `'${text}` : text;
}

const quoted = (text) => (/[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text);

function filled(row) {
  return header.map((column, at) => {
    const name = column === "answer" ? row[header.indexOf("part")] : column;
    return names.includes(name) ? guarded(valueOf(name).trim()) : row[at];
  });
}

function save() {
  if (!form.reportValidity()) return;
  const lines = [header, ...rows.map(filled)].map((row) => `${row.map(quoted).join(",")}\r\n`);
  const whose = names.includes("student_id") ? valueOf("student_id").trim() : sheet.stem;
  const link = document.createElement("a");
  link.download = `${whose.replace(/[^\w.@-]/g, "_").slice(0, 80)}-answers.csv`;
  link.href = URL.createObjectURL(new Blob(["\ufeff", ...lines], { type: "text/csv" }));
  link.click();
  isSaved = true;
  tell(`Look for ${link.download} in your downloads, and hand it in.`);
}

form.addEventListener("input", (event) => keep(event.target.name));
form.addEventListener("submit", (event) => event.preventDefault());
form.addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || event.isComposing || !inputs.includes(event.target)) return;
  event.preventDefault();
  const next = names[names.indexOf(event.target.name) + 1];
  (inputs.find((input) => input.name === next) ?? document.getElementById("save")).focus();
});
for (const button of form.querySelectorAll("[data-clears]")) {
  button.addEventListener("click", () => clear(button.dataset.clears));
}
document.getElementById("save").addEventListener("click", save);
document.getElementById("forget").addEventListener("click", () => {
  if (confirm("Clear everything that you have typed on this form?")) names.forEach(clear);
});
addEventListener("storage", (event) => event.key?.startsWith(sheet.draft) && follow());
addEventListener("beforeunload", (event) => {
  if (!keepsDraft && !isSaved) event.preventDefault();
});
restore();
recoverFromHistory();
