// What was typed, kept in the browser. Each tab has its own; a new tab starts from the last used.

import { notify } from "./dom.js";

export function recall(name) {
  try {
    const key = `springfea.${name}`;
    return JSON.parse(sessionStorage.getItem(key) ?? localStorage.getItem(key));
  } catch {
    return null;
  }
}

export function remember(name, value) {
  try {
    const text = JSON.stringify(value);
    sessionStorage.setItem(`springfea.${name}`, text);
    localStorage.setItem(`springfea.${name}`, text);
  } catch {
    notify("The browser will not keep this over a reload. Save your work as a file.");
  }
}
