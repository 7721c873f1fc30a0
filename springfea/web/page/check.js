// Checking one spring: formulas at every keystroke, and FE as soon as they have answered.

import { keepSizes, saveForm, withHelp } from "./documents.js";
import { button, element, notify } from "./dom.js";
import { Form } from "./form.js";
import { runJob, saveFile } from "./jobs.js";
import { withKindChanged, withMembers } from "./members.js";
import { Results } from "./results.js";
import { recall, remember } from "./store.js";
import { showModel } from "./viewer.js";

const PAUSE = 60; // milliseconds after the formulas, in which a further key spares a solve
const painted = () => new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
const isOption = (path) => /^(with\.|accuracy$|tolerance$)/.test(path);

export class Check {
  constructor(view, catalogue) {
    Object.assign(this, { view, kinds: catalogue.kinds, edits: 0 });
    this.form = new Form(view.querySelector("form"), (path, before) => this.edited(path, before));
    this.results = new Results(view, this.form, () => this.update());
    view.addEventListener("focusin", () => this.lightUp());
    view.querySelector("#save").onclick = () => saveForm({ texts: this.request().fields });
    view.querySelector("[data-suffix]").onclick = () => this.download(".html", "the report");
    const menu = view.querySelector(".menu");
    for (const [suffix, words] of Object.entries(catalogue.exports)) {
      const download = () => {
        menu.open = false;
        menu.firstChild.focus();
        this.download(suffix, words);
      };
      view.querySelector("#exports").append(button(words, download));
    }
    const kept = recall("check");
    if (kept && this.kindOf(kept)) this.show(kept);
  }

  get isEmpty() {
    return !this.kind;
  }

  enter() {
    if (!this.edits) this.update();
  }

  kindOf(texts) {
    const hasMembers = "spring.1.kind" in texts;
    return this.kinds.find((kind) =>
      hasMembers ? kind.assembled : kind.name === texts["spring.kind"],
    );
  }

  // In place of the present spring. If the user has worked on that, it can be had back.
  replace(texts) {
    const before = this.form.texts;
    if (recall("check-edited") && this.kind) {
      notify("This has replaced the spring that you were editing.", [
        "Undo",
        () => this.load(before),
      ]);
    } else notify();
    for (const name of this.results.parts.keys()) if (name !== "model") this.results.fill(name, "");
    this.load({ ...texts });
    remember("check-edited", false);
  }

  load(texts) {
    this.show(texts);
    this.update();
  }

  show(texts) {
    this.kind = this.kindOf(texts);
    let layout = [...this.kind.layout, optionsOf(this.kind)];
    if (this.kind.assembled)
      layout = withMembers(layout, texts, this.kinds, (own) => this.load(own));
    this.view.querySelector("h1").textContent = this.kind.title;
    this.form.show(withHelp(layout), texts);
  }

  edited(path, before) {
    const changed = withKindChanged(this.form.texts, path, this.kinds);
    if (changed) {
      const earlier = { ...this.form.texts, [path]: before };
      notify("That spring starts afresh as the new kind.", ["Undo", () => this.load(earlier)]);
      this.load(changed);
    } else if (path === "units") keepSizes(this.form, before, (texts) => this.load(texts));
    else this.update();
  }

  request() {
    const request = { fields: {}, options: {} };
    for (const [path, text] of Object.entries(this.form.texts)) {
      request[isOption(path) ? "options" : "fields"][path] = text;
    }
    return request;
  }

  // Only one request for formulas is under way at a time. The next is for the newest edit.
  async update() {
    this.edits++;
    remember("check", this.form.texts);
    remember("check-edited", true);
    this.results.outdate();
    clearTimeout(this.timer);
    if (this.isAsking) return;
    this.isAsking = true;
    let asked, isGood;
    do {
      asked = this.edits;
      isGood = await runJob("formulas", this.request(), (event) => this.showFormulas(event, asked));
    } while (asked !== this.edits);
    this.isAsking = false;
    if (isGood) this.timer = setTimeout(() => this.solve(), PAUSE);
  }

  showFormulas(event, asked) {
    if (asked !== this.edits) return;
    this.results.show(event);
    this.form.showDerived(event.derived ?? {});
    if (event.derived && this.view.querySelector("[aria-invalid]")) this.form.clearNotes();
    this.lightUp();
  }

  solve() {
    this.results.run("solve", this.request(), (event) => {
      if (event.marks) this.form.showMarks(event.marks);
      if ("model" in event) this.showSolid(event.model);
    });
  }

  async showSolid(model) {
    const [part, asked] = [this.results.parts.get("model"), this.edits];
    await painted(); // the numbers first: unpacking the solid holds the page up
    if (asked !== this.edits) return;
    part.hidden = !model;
    if (model) this.view.querySelector("#no-viewer").hidden = (await showModel(model)) !== false;
    if (asked === this.edits) part.classList.remove("stale");
  }

  // The dimension of the field that has the focus.
  lightUp() {
    const path = this.form.root.contains(document.activeElement) ? document.activeElement.name : "";
    const [, table, key] = path?.match(/^(\w+)\.(.*)/) ?? [];
    const isOfPart = table === "spring" || table === "tolerances" || table === this.kind.name;
    for (const dimension of this.view.querySelectorAll(".dimension")) {
      const keys = (dimension.dataset.keys ?? "").split(" ");
      dimension.classList.toggle("lit", isOfPart && keys.includes(key));
    }
  }

  // It has a job of its own, so that editing can go on meanwhile.
  async download(suffix, words) {
    this.downloading?.abort();
    const job = (this.downloading = new AbortController());
    const text = element("span", { className: "ongoing" }, `Making ${words}…`);
    notify(text, ["Stop", () => job.abort()]);
    const listen = ({ progress, file, notes, error }) => {
      if (progress) text.textContent = `Making ${words}: ${progress}…`;
      if (error) notify(`No file was made. ${error}`);
      if (file) {
        saveFile(file);
        notify(notes.join("\n"));
      }
    };
    await runJob("download", { ...this.request(), suffix }, listen, job.signal);
  }
}

function optionsOf(kind) {
  const percent = { mm: "%", inch: "%" };
  const analyses = kind.analyses.map((name) => ({
    name: `with.${name}`,
    label: `With ${name}`,
    check: true,
    usual: true,
  }));
  const fields = [
    ...analyses,
    { name: "accuracy", label: "FE accuracy", units: percent, example: "0.3", usual: true },
    { name: "tolerance", label: "Agrees within", units: percent, example: "5", usual: true },
  ];
  return { table: "", title: "Analyses", fields };
}
