// Comforts only: every page works without this file.
"use strict";

const find = (selector) => document.querySelector(selector);
const each = (selector, act) => document.querySelectorAll(selector).forEach(act);
const GONE = "kinexam does not answer. Is its terminal window still open?";

function watchJob(bar) {
  setTimeout(async () => {
    try {
      const reply = await fetch(bar.dataset.watch);
      const job = reply.ok ? await reply.json() : { finished: true };
      if (job.finished) return location.replace(location.href);
      if (job.total) {
        Object.assign(bar, { max: job.total, value: job.done });
        find("#stage").textContent = `${job.stage}: ${job.done} of ${job.total}`;
      }
    } catch {
      find("#stage").textContent = GONE;
    }
    watchJob(bar);
  }, 300);
}

function guardUnsaved(form) {
  form.addEventListener("input", () => {
    form.dataset.unsaved = "yes";
    if (find("#state")) find("#state").textContent = "Not saved yet.";
  });
  form.addEventListener("submit", () => (form.dataset.unsaved = ""));
  addEventListener("beforeunload", (event) => form.dataset.unsaved && event.preventDefault());
}

function keepTotal(form) {
  let timer;
  async function count(turn) {
    const body = new URLSearchParams(new FormData(form));
    try {
      const counted = await (await fetch(form.dataset.total, { method: "POST", body })).json();
      if (turn !== timer) return;
      find("#total").textContent = counted.total;
      find("#state").textContent = `Not saved yet. ${counted.problem}`;
    } catch {
      find("#total").textContent = "Save to see the total";
    }
  }
  form.addEventListener("input", () => {
    clearTimeout(timer);
    timer = setTimeout(() => count(timer), 300);
  });
}

function dropDown(list) {
  const summary = list.querySelector("summary");
  list.addEventListener("change", () => {
    const ticked = [...list.querySelectorAll(":checked")].map((box) => box.parentNode.textContent);
    summary.textContent = ticked.join(", ") || list.dataset.blank;
  });
  list.addEventListener("keydown", (event) => {
    if (event.key !== "Escape") return;
    list.open = false;
    summary.focus();
  });
  for (const kind of ["click", "keyup"]) {
    addEventListener(kind, (event) => list.contains(event.target) || (list.open = false));
  }
}

function followByKey(link) {
  addEventListener("keydown", (event) => {
    const isPlain = !(event.altKey || event.ctrlKey || event.metaKey || event.shiftKey);
    if (event.key !== link.dataset.key || !isPlain || !event.target.matches("input")) return;
    event.preventDefault();
    link.click();
  });
}

function limitUpload(input) {
  const largest = Number(document.body.dataset.largestUpload);
  input.addEventListener("change", () => {
    const size = [...input.files].reduce((sum, file) => sum + file.size, 0);
    input.setCustomValidity(size > largest ? `Choose at most ${largest / 1e6} MB at a time.` : "");
  });
}

each("[data-watch]", watchJob);
each("form[data-unsaved]", guardUnsaved);
each("form[data-total]", keepTotal);
each(".several", dropDown);
each("[data-key]", followByKey);
each("input[type=file]", limitUpload);
each("[data-confirm]", (button) =>
  button.addEventListener("click", (event) => confirm(button.dataset.confirm) || event.preventDefault()),
);
each("form[data-download]", (form) =>
  form.addEventListener("submit", () => {
    form.querySelector("[role=status]").textContent = "The download starts once your decisions are added.";
  }),
);
each("input[autofocus]", (input) => {
  input.focus();
  input.select();
});
if (!location.hash) (find("[aria-invalid]") ?? find("#error"))?.focus();
