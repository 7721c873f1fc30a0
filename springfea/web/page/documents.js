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

// The text of a field that was typed in the system `was`, so that it means the same in `now`.
export function inOtherSystem(text, field, was, now) {
  const unit = field?.units?.[was];
  if (!unit || unit === field.units[now] || !isBare(text)) return text;
  const items = field.many ? text.replace(/[[\]]/g, "").split(/;|, /) : [text];
  return items
    .filter((item) => item.trim())
    .map((item) => `${item.trim()} ${unit}`)
    .join("; ");
}

// A change of units must not change the spring, so each bare number is given the unit it had.
// The unit under a name that is no key of ours is not known here, so the user has to add it.
export function keepSizes(form, before, load) {
  const [was, now] = [before || "mm", form.texts.units || "mm"];
  const bare = { ...form.texts };
  const texts = {};
  const unknown = [];
  for (const [path, text] of Object.entries(bare)) {
    const field = form.rows.get(path)?.field;
    texts[path] = inOtherSystem(text, field, was, now);
    if (field?.isOtherName && was !== now && isBare(text)) unknown.push(field.name);
  }
  if (unknown.length) {
    load({ ...bare, units: was });
    return notify(
      `The units are not changed. First give ${unknown.join(", ")} a unit, or clear it.`,
    );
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
