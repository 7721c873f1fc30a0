// Sizing a spring from requirements.

import { keepSizes, saveForm, withHelp } from "./documents.js";
import { notify } from "./dom.js";
import { Form } from "./form.js";
import { Results, afterPause } from "./results.js";
import { recall, remember } from "./store.js";

const KIND = "design.kind";

export class Size {
  // `check` opens the form of a spring.
  constructor(view, catalogue, check) {
    this.kinds = catalogue.kinds.filter((kind) => kind.design);
    this.form = new Form(view.querySelector("form"), (path, before) => this.edited(path, before));
    this.results = new Results(view, this.form, () => this.update());
    this.solveSoon = afterPause(() => this.solve(), 250);
    this.take = view.querySelector("#take-best");
    this.take.onclick = () => check(this.best);
    view.querySelector("#save-requirements").onclick = () => saveForm(this.form);
    const kept = recall("size");
    this.show(kept && this.designOf(kept) ? kept : { ...this.kinds[0].design.start });
  }

  enter() {
    if (!this.hasRun) this.update();
  }

  designOf(texts) {
    return this.kinds.find((kind) => kind.name === texts[KIND])?.design;
  }

  // In place of the present requirements, which can be had back.
  replace(texts, before = this.form.texts) {
    if (recall("size-edited")) {
      notify("This has replaced your requirements.", ["Undo", () => this.load(before)]);
    }
    this.load({ ...texts });
    remember("size-edited", false);
  }

  load(texts) {
    this.show(texts);
    this.update();
  }

  show(texts) {
    const choices = this.kinds.map((kind) => kind.name);
    const kind = { name: "kind", label: "Kind", choices, start: choices[0], usual: true };
    const layout = this.designOf(texts).layout.map((group) =>
      group.table === "design" ? { ...group, fields: [kind, ...group.fields] } : group,
    );
    this.form.show(withHelp(layout), texts);
  }

  edited(path, before) {
    const { texts } = this.form;
    if (path === KIND)
      return this.replace(this.designOf(texts).start, { ...texts, [KIND]: before });
    remember("size-edited", true);
    if (path === "units") keepSizes(this.form, before, (own) => this.load(own));
    else this.update();
  }

  update() {
    this.hasRun = this.take.disabled = true;
    remember("size", this.form.texts);
    this.results.outdate();
    this.solveSoon();
  }

  solve() {
    this.results.run("size", { fields: this.form.texts }, ({ fields }) => {
      if (!fields) return;
      this.best = fields;
      this.take.disabled = false;
      this.form.clearNotes();
    });
  }
}
