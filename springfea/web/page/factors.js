// The exact correction factor against the formulas, as the sliders move.

import { Form } from "./form.js";
import { Results, afterPause } from "./results.js";
import { recall, remember } from "./store.js";

export class Factors {
  constructor(view, { factors: layout }) {
    this.form = new Form(view.querySelector("form"), () => this.update());
    this.results = new Results(view, this.form, () => this.update());
    this.solveSoon = afterPause(() => this.solve(), 25);
    const fields = layout.flatMap((group) => group.fields).filter((field) => field.start);
    const start = Object.fromEntries(fields.map((field) => [field.name, field.start]));
    this.form.show(layout, recall("factors") ?? start);
  }

  enter() {
    if (!this.hasRun) this.update();
  }

  update() {
    this.hasRun = true;
    remember("factors", this.form.texts);
    for (const { field, row } of this.form.rows.values()) {
      row.hidden = field.sections ? !field.sections.includes(this.form.texts.section) : false;
    }
    this.results.outdate();
    this.solveSoon();
  }

  solve() {
    this.results.run("factors", { fields: this.form.texts }, ({ parts }) => {
      if (!parts?.factor) return;
      this.results.fill("verdict", "");
      this.form.clearNotes();
    });
  }
}
