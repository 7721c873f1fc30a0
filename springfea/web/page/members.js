// The form of a kind that is made of other springs. Their paths begin "spring.1.", "spring.2."...

import { inOtherSystem } from "./documents.js";

const MEMBER = /^spring\.(\d+)\.(.*)$/s;

// The texts of each member, without the start of their paths; and the rest.
function apart(texts) {
  const members = [];
  const rest = {};
  for (const [path, text] of Object.entries(texts)) {
    const [, number, name] = path.match(MEMBER) ?? [];
    if (number) (members[number - 1] ??= {})[name] = text;
    else rest[path] = text;
  }
  return [members.filter(Boolean), rest];
}

// With the list of members changed by `change`.
function changed(texts, change) {
  const [members, rest] = apart(texts);
  change(members).forEach((member, place) => {
    for (const [name, text] of Object.entries(member)) rest[`spring.${place + 1}.${name}`] = text;
  });
  return rest;
}

// If `path` is a member's kind, that member starts afresh as one of that kind. Otherwise null.
export function withKindChanged(texts, path, kinds) {
  const [, number, name] = path.match(MEMBER) ?? [];
  if (name !== "kind") return null;
  const { start, layout } = kinds.find((kind) => kind.name === texts[path]);
  const member = { kind: texts[path] };
  for (const field of layout.find((group) => group.table === "spring").fields) {
    const text = start[`spring.${field.name}`];
    if (text)
      member[field.name] = inOtherSystem(text, field, start.units || "mm", texts.units || "mm");
  }
  return changed(texts, (members) => members.with(number - 1, member));
}

// The members' groups go after that of the assembly itself. `load` takes new texts for the form.
export function withMembers(layout, texts, kinds, load) {
  const [members] = apart(texts);
  const choices = kinds.filter((kind) => kind.member).map((kind) => kind.name);
  const groups = members.map((member, place) => {
    const own = kinds.find((kind) => kind.name === member.kind).layout;
    const fieldsOf = (table) => own.find((group) => group.table === table).fields;
    const material = fieldsOf("material").map((field) => ({
      ...field,
      name: `material.${field.name}`,
      label: `Own material: ${field.label.toLowerCase()}`,
      usual: false,
    }));
    const kind = { name: "kind", label: "Kind", choices, start: choices[0], usual: true };
    const copy = () => load(changed(texts, (all) => all.toSpliced(place, 0, all[place])));
    const remove = () => load(changed(texts, (all) => all.toSpliced(place, 1)));
    return {
      table: `spring.${place + 1}`,
      title: `Spring ${place + 1}`,
      fields: [kind, ...fieldsOf("spring"), ...material],
      actions: [["Add a copy", copy], ...(members.length > 2 ? [["Remove", remove]] : [])],
    };
  });
  return layout.toSpliced(2, 0, ...groups);
}
