// Making elements. Text goes in as text, never as markup.

export function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children.filter(Boolean));
  return made;
}

export function button(text, onclick, className = "") {
  return element("button", { type: "button", onclick, className }, text);
}

// A line under the header, with any [text, action] pairs as buttons. Without text, it is removed.
export function notify(text = "", ...actions) {
  const notice = document.getElementById("notice");
  const buttons = [...actions, ["Close", () => {}]].map(([label, action]) =>
    button(label, () => {
      notify();
      action();
    }),
  );
  notice.replaceChildren(...(text ? [element("span", {}, text), ...buttons] : []));
  notice.hidden = !text;
}

// After an edit, what a notice says is out of date, and what it offers would undo that edit.
// Only the progress of a download stays.
export function withdrawNotice() {
  if (!document.querySelector("#notice .ongoing")) notify();
}
