// What the forms of a spring file and of a requirements file have in common.

import { notify } from "./dom.js";
import { isBare } from "./form.js";
import { runJob, saveFile } from "./jobs.js";

const BLANKS = { units: "mm", standard: "the material's own" };

// With the names of the materials on offer, and with what an empty choice stands for.
export function withHelp(layout) {
  return layout.map((group) => ({
    ...group,
    fields: group.fields.map((field) => {
      const path = `${group.table}.${field.name}`;
      if (path.endsWith("material.name")) return { ...field, list: "materials" };
      return group.table ? field : { blank: BLANKS[field.name], ...field };
    }),
  }));
}

// A change of units must not change the spring, so each bare number is given the unit it had.
export function keepSizes(form, before, load) {
  const [was, now] = [before || "mm", form.texts.units || "mm"];
  const bare = { ...form.texts };
  const texts = { ...form.texts };
  for (const [path, { field }] of form.rows) {
    const unit = field.units?.[was];
    if (!unit || unit === field.units[now] || !texts[path] || !isBare(texts[path])) continue;
    const items = field.many ? texts[path].replace(/[[\]]/g, "").split(/;|, /) : [texts[path]];
    const withUnit = items.filter((item) => item.trim()).map((item) => `${item.trim()} ${unit}`);
    texts[path] = withUnit.join("; ");
  }
  load(texts);
  if (JSON.stringify(texts) === JSON.stringify(bare)) return;
  notify(`Results are now in ${now} units. The numbers that you typed keep the units they had.`, [
    `Read them as ${now} units instead`,
    () => load(bare),
  ]);
}

export function saveForm(form) {
  return runJob("save", { fields: form.texts }, ({ file, error }) => {
    if (file) saveFile(file);
    if (error) notify(`The file was not saved. ${error}`);
  });
}
