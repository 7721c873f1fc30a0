// Checking every row of a table. The fields are the options of `springfea batch`.

import { Form } from "./form.js";
import { saveFile } from "./jobs.js";
import { Results, afterPause } from "./results.js";
import { recall, remember } from "./store.js";

export class Table {
  constructor(view, catalogue) {
    this.form = new Form(view.querySelector("form"), () => this.update());
    this.results = new Results(view, this.form, () => this.update());
    this.solveSoon = afterPause(() => this.solve(), 400);
    this.take = view.querySelector("#take-results");
    this.take.onclick = () => saveFile(this.output);
    this.drop = view.querySelector("#drop");
    this.file = recall("table-file");
    this.form.show(layoutOf(catalogue), recall("table") ?? { result_units: "mm", format: "csv" });
  }

  enter() {
    if (!this.hasRun) this.update();
  }

  load(file) {
    remember("table-file", (this.file = file));
    this.update();
  }

  update() {
    remember("table", this.form.texts);
    if (!this.file) return;
    this.hasRun = this.take.disabled = true;
    this.drop.textContent = `${this.file.name}. Drop or choose another…`;
    this.results.outdate();
    this.solveSoon();
  }

  solve() {
    this.results.run("table", { fields: this.form.texts, file: this.file }, ({ results }) => {
      if (!results) return;
      this.output = results;
      this.take.disabled = false;
      this.results.fill("verdict", "");
      this.form.clearNotes();
    });
  }
}

function layoutOf({ kinds }) {
  const names = kinds.filter((kind) => !kind.assembled).map((kind) => kind.name);
  const groups = {
    "Reading it": [
      { name: "units", label: "Bare numbers are in", choices: ["mm", "inch", "m"] },
      { name: "map", label: "Columns (--map)", example: "Draht=wire_diameter; Preis=ignore" },
      { name: "sheet", label: "Sheet" },
      { name: "encoding", label: "Encoding" },
    ],
    "For rows that lack it": [
      { name: "kind", label: "Kind", choices: names },
      { name: "material", label: "Material", list: "materials" },
      { name: "set", label: "Other keys (--set)", example: "load.force=10; ends=plain" },
    ],
    Results: [
      { name: "result_units", label: "Units", choices: ["mm", "inch"], start: "mm" },
      { name: "format", label: "File", choices: ["csv", "xlsx"], start: "csv" },
    ],
  };
  return Object.entries(groups).map(([title, fields]) => ({
    table: "",
    title,
    fields: fields.map((field) => ({ ...field, usual: true })),
  }));
}
