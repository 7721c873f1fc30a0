// The pane of results beside a form: its parts, its status line, and the one job that fills it.
//
// From the moment of an edit, every part is faded until the job for that edit replaces it. So a
// number in full colour always belongs to what the form shows.

import { element } from "./dom.js";
import { runJob } from "./jobs.js";

const PATIENCE = 400; // milliseconds before a job shows its progress

export class Results {
  // `restart` solves the form again, after a stop or a failure.
  constructor(view, form, restart) {
    Object.assign(this, { view, form, isOpen: { section: true } });
    this.parts = new Map();
    for (const part of view.querySelectorAll("[data-part]"))
      this.parts.set(part.dataset.part, part);
    this.status = view.querySelector("[role=status]");
    this.bar = view.querySelector("progress");
    this.button = view.querySelector(".stop");
    this.button.onclick = () => (this.job ? this.stop() : restart());
    view.addEventListener("keydown", (event) => event.key === "Escape" && this.job && this.stop());
    view.addEventListener("toggle", ({ target }) => (this.isOpen[target.id] = target.open), true);
  }

  // The form has changed.
  outdate() {
    this.end("solving", "");
    for (const part of this.parts.values()) part.classList.add("stale");
    this.form.fadeNotes();
  }

  // Resolves to whether the job ended well. `listen` gets each event after the pane has shown it.
  async run(name, request, listen = () => {}) {
    this.end("solving", "Solving…");
    const job = (this.job = new AbortController());
    this.timer = setTimeout(() => this.showButton("Stop", true), PATIENCE);
    const take = (event) => {
      this.show(event);
      listen(event);
    };
    const ended = await runJob(name, request, take, job.signal);
    if (ended && this.job === job) this.end("done", "");
    return ended;
  }

  show({ parts = {}, progress, done_part: donePart, error, places }) {
    for (const [name, html] of Object.entries(parts)) this.fill(name, html);
    if (progress) this.status.textContent = `Solving: ${progress}`;
    if (donePart !== undefined) this.bar.value = donePart;
    if (error) this.fail(error, places);
  }

  // The server has escaped the user's text in `html`. Folds stay as the user left them.
  fill(name, html) {
    const part = this.parts.get(name);
    part.innerHTML = html;
    for (const fold of part.querySelectorAll("details")) fold.open = this.isOpen[fold.id] ?? false;
    part.classList.remove("stale");
  }

  // `places` are there if the input is at fault. Otherwise it may be worth another try.
  fail(message, places) {
    this.end("failed", "");
    if (!places) this.showButton("Try again");
    this.form.showError(message, places ?? []);
    this.tell(message, "bad");
  }

  stop() {
    const hasVerdict = !this.parts.get("verdict").classList.contains("stale");
    this.end("stopped", "Stopped.");
    this.showButton("Solve again");
    if (!hasVerdict)
      this.tell("Stopped before FE had an answer. What is faded is out of date.", "open");
  }

  // In the place of the verdict.
  tell(text, tone) {
    const lines = text.split("\n").map((line) => element("p", {}, line));
    this.parts
      .get("verdict")
      .replaceChildren(element("div", { className: `verdict ${tone}` }, ...lines));
    this.parts.get("verdict").classList.remove("stale");
  }

  end(state, text) {
    this.job?.abort();
    this.job = null;
    clearTimeout(this.timer);
    this.view.dataset.state = state;
    this.status.textContent = text;
    this.bar.removeAttribute("value");
    this.bar.hidden = true;
    if (document.activeElement !== this.button || state === "done") this.button.hidden = true;
  }

  showButton(text, withBar = false) {
    Object.assign(this.button, { textContent: text, hidden: false });
    this.bar.hidden = !withBar;
  }
}

// Gives a function that runs `action` once it has not been called for `delay` milliseconds.
export function afterPause(action, delay) {
  let timer;
  return () => {
    clearTimeout(timer);
    timer = setTimeout(action, delay);
  };
}
