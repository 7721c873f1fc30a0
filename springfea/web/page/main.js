// The page as a whole: the choice of a spring, moving between the views, and opening files.

import { Check } from "./check.js";
import { button, element, notify } from "./dom.js";
import { Factors } from "./factors.js";
import { packed, runJob } from "./jobs.js";
import { Size } from "./size.js";
import { Table } from "./table.js";

const byId = (id) => document.getElementById(id);
const views = {};

function go(name) {
  if (location.hash !== `#${name}`) history.pushState(null, "", `#${name}`);
  showView(true);
}

function showView(takesFocus) {
  let name = location.hash.slice(1);
  if (!Object.hasOwn(views, name)) name = "check";
  if (name === "check" && views.check.isEmpty) name = "start";
  for (const other of Object.keys(views)) byId(`view-${other}`).hidden = other !== name;
  for (const link of document.querySelectorAll("nav a")) {
    link.ariaCurrent = link.hash === `#${name === "start" ? "check" : name}` ? "page" : null;
  }
  if (takesFocus) byId(`view-${name}`).querySelector("h1").focus();
  views[name].enter();
}

function check(texts) {
  views.check.replace(texts);
  go("check");
}

function offerSprings({ kinds, ready, materials }) {
  for (const kind of kinds) {
    const card = button("", () => check(kind.start), "card");
    card.innerHTML = kind.picture;
    card.firstElementChild?.setAttribute("aria-hidden", "true");
    card.append(element("span", {}, kind.title));
    byId("kinds").append(card);
  }
  byId("ready").append(...ready.map(({ title, fields }) => button(title, () => check(fields))));
  const names = materials.map(({ name, title }) => new Option(title, name));
  document.body.append(element("datalist", { id: "materials" }, ...names));
}

// A table goes to its view. Any other file is a spring's, or one of requirements.
async function openFile(file, limits, isTable = /\.(csv|tsv|xls[xm]?|ods)$/i.test(file.name)) {
  const limit = isTable ? limits.table : limits.file;
  if (file.size > limit) {
    const cure = isTable ? "Check it with `springfea batch`." : "Is it the right file?";
    return notify(`${file.name} is over the limit of ${limit / 1000} kB. ${cure}`);
  }
  const upload = await packed(file).catch(() => notify(`${file.name} cannot be read.`));
  if (!upload) return;
  notify();
  if (isTable) {
    views.table.load(upload);
    return go("table");
  }
  await runJob("open", { file: upload }, ({ fields, error }) => {
    if (error) notify(error);
    else if (fields["design.kind"]) {
      views.size.replace(fields);
      go("size");
    } else check(fields);
  });
}

function takeFiles({ limits }) {
  const chooser = byId("file");
  const choose = (isTable) => {
    chooser.value = "";
    chooser.onchange = () => chooser.files[0] && openFile(chooser.files[0], limits, isTable);
    chooser.click();
  };
  byId("open").onclick = () => choose();
  byId("drop").onclick = () => choose(true);
  const hasFiles = (event) => event.dataTransfer.types.includes("Files");
  addEventListener("dragover", (event) => hasFiles(event) && event.preventDefault());
  addEventListener("drop", (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    const { files } = event.dataTransfer;
    if (files.length > 1) notify("Drop one file at a time.");
    else openFile(files[0], limits, byId("drop").contains(event.target) || undefined);
  });
}

function start(catalogue) {
  offerSprings(catalogue);
  takeFiles(catalogue);
  views.start = { enter() {} };
  views.check = new Check(byId("view-check"), catalogue);
  views.size = new Size(byId("view-size"), catalogue, check);
  views.table = new Table(byId("view-table"), catalogue);
  views.factors = new Factors(byId("view-factors"), catalogue);
  byId("loading").remove();
  addEventListener("hashchange", () => showView(true));
  showView(false);
}

runJob("catalogue", {}, ({ catalogue, error }) => {
  if (error) byId("loading").textContent = error;
  else start(catalogue);
});
