// A form, made from a layout that the server sends. Its content is a text for each path.

import { button, element, withdrawNotice } from "./dom.js";

let fieldCount = 0;

export const pathOf = (group, field) => (group.table ? `${group.table}.` : "") + field.name;

export class Form {
  // `onEdit` is called with the path that changed, and the text that it had before.
  constructor(root, onEdit) {
    Object.assign(this, { root, onEdit, texts: {}, rows: new Map() });
    root.onsubmit = (event) => event.preventDefault();
  }

  // A group has a `table`, a `title`, `fields`, and perhaps `actions` as [text, function] pairs.
  show(layout, texts) {
    const focused = document.activeElement?.name;
    Object.assign(this, { layout, texts, rows: new Map() });
    const groups = withOtherNames(layout, texts);
    this.root.replaceChildren(...groups.map((group) => this.groupOf(group)));
    this.showUnits();
    this.rows.get(focused)?.input.focus();
  }

  // A field that has a text is always in sight.
  groupOf(group) {
    const inSight = [];
    const folded = [];
    for (const field of group.fields) {
      const path = pathOf(group, field);
      (field.usual || this.texts[path] ? inSight : folded).push(this.rowOf(path, field));
    }
    const words = inSight.length ? `${folded.length} more` : `Show ${folded.length}`;
    const summary = element("summary", {}, words);
    summary.setAttribute("aria-label", `${group.title}: ${words}`);
    return element(
      "fieldset",
      {},
      group.title && element("legend", {}, group.title),
      ...inSight,
      folded.length && element("details", {}, summary, ...folded),
      ...(group.actions ?? []).map(([text, action]) => button(text, action)),
    );
  }

  rowOf(path, field) {
    const id = `field-${++fieldCount}`;
    const input = inputOf(field, this.texts[path] ?? "");
    Object.assign(input, { id, name: path, title: field.hint ?? "" });
    input.setAttribute("aria-describedby", `${id}-unit ${id}-note`);
    input.oninput = () => this.edit(path, field.check ? (input.checked ? "yes" : "") : input.value);
    const unit = element("span", { className: "unit", id: `${id}-unit` });
    const note = element("div", { className: "note", id: `${id}-note` });
    const slider = field.slider && this.sliderOf(path, field);
    const isWide = field.wide || !(field.units || field.slider || field.check);
    const row = element(
      "div",
      { className: isWide ? "field wide-field" : "field" },
      element("label", { htmlFor: id }, field.label),
      input,
      unit,
      slider,
      note,
    );
    this.rows.set(path, { field, row, input, unit, note, slider });
    return row;
  }

  sliderOf(path, field) {
    const [min, max, step] = field.slider;
    const slider = element("input", { type: "range", min, max, step, value: this.texts[path] });
    slider.setAttribute("aria-label", `${field.label}, slider`);
    slider.oninput = () => this.set(path, slider.value);
    return slider;
  }

  // As if it had been typed.
  set(path, text) {
    this.rows.get(path).input.value = text;
    this.edit(path, text);
  }

  edit(path, text) {
    const before = this.texts[path] ?? "";
    if (text.trim()) this.texts[path] = text;
    else delete this.texts[path];
    const { slider } = this.rows.get(path);
    const number = parseFloat(text.replace(",", "."));
    if (slider && Number.isFinite(number)) slider.value = number;
    this.edited = path;
    withdrawNotice();
    this.showUnits();
    this.onEdit(path, before);
  }

  // Beside each bare number stands the unit that it is read in.
  showUnits() {
    for (const [path, { field, unit }] of this.rows) {
      const text = this.texts[path] ?? "";
      unit.textContent = field.units && isBare(text) ? field.units[this.texts.units || "mm"] : "";
    }
  }

  // Values that follow from the others, in grey, in the empty fields.
  showDerived(derived) {
    for (const [path, { field, input }] of this.rows) {
      if (!field.choices) input.placeholder = derived[path] ?? field.example ?? "";
      else if (input.options[0].value === "") {
        const text = derived[path] ?? field.blank;
        input.options[0].text = text ? `(${text})` : "";
      }
    }
  }

  clearNotes() {
    for (const { input, note } of this.rows.values()) {
      input.removeAttribute("aria-invalid");
      note.replaceChildren();
    }
  }

  // What is said of the fields is of an earlier state.
  fadeNotes() {
    for (const { note } of this.rows.values()) note.firstChild && note.classList.add("stale");
  }

  // At the field being edited if the message is about that, and else at the first that it names.
  showError(message, places) {
    this.clearNotes();
    const known = places.filter((path) => this.rows.has(path));
    const main = known.includes(this.edited) ? this.edited : known[0];
    if (!main) return;
    for (const path of known) {
      const { input, row } = this.rows.get(path);
      input.setAttribute("aria-invalid", "true");
      if (row.parentElement.matches("details")) row.parentElement.open = true;
    }
    const others = /\nKeep one/.test(message) ? known.filter((path) => path !== main) : [];
    const offers = others.map((path) =>
      button(`Clear ${this.rows.get(path).field.label.toLowerCase()}`, () => {
        this.rows.get(main).input.focus();
        this.set(path, "");
      }),
    );
    const text = message.replace(/^(spring \d+: )?\[\w+\] /, "");
    this.note(main, element("p", { className: "bad" }, text), ...offers);
  }

  // By path, a list of marks. A value that is not in order gets its whole sentence.
  showMarks(marks) {
    this.clearNotes();
    for (const [path, own] of Object.entries(marks)) {
      const lines = own.map(({ tone, words, sentence }) =>
        element("p", { className: tone, title: sentence }, tone === "good" ? words : sentence),
      );
      if (this.rows.has(path) && this.texts[path]) this.note(path, ...lines);
    }
  }

  note(path, ...content) {
    const { note } = this.rows.get(path);
    note.classList.remove("stale");
    note.replaceChildren(...content);
  }
}

// Whether a text brings no unit of its own.
export function isBare(text) {
  return !/[^\d\s.,;+\-/±[\]]/.test(text.replace(/(?<=\d)[eE](?=[+-]?\d)|^Ø/g, ""));
}

function inputOf(field, text) {
  if (field.check) return element("input", { type: "checkbox", checked: Boolean(text) });
  if (!field.choices) {
    const input = element("input", { value: text, spellcheck: false, autocapitalize: "off" });
    input.placeholder = field.example ?? "";
    if (field.list) input.setAttribute("list", field.list);
    return input;
  }
  const choices = new Set([
    ...(field.start ? [] : [""]),
    ...field.choices,
    ...(text ? [text] : []),
  ]);
  const options = [...choices].map((choice) => {
    const words = choice ? choice.replaceAll("_", " ") : field.blank && `(${field.blank})`;
    return new Option(words ?? "", choice, false, choice === text);
  });
  return element("select", {}, ...options);
}

// A name from a file that is no key of ours still gets a field, so that nothing is out of sight.
function withOtherNames(layout, texts) {
  const groups = layout.map((group) => ({ ...group, fields: [...group.fields] }));
  const known = new Set(groups.flatMap((group) => group.fields.map((own) => pathOf(group, own))));
  const innermostFirst = groups.toSorted((a, b) => b.table.length - a.table.length);
  for (const path of Object.keys(texts)) {
    if (known.has(path) || path === "spring.kind") continue;
    const group = innermostFirst.find(({ table }) => !table || path.startsWith(`${table}.`));
    const name = group.table ? path.slice(group.table.length + 1) : path;
    group.fields.push({ name, label: name, isOtherName: true });
  }
  return groups;
}
