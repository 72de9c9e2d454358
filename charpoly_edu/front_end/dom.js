// Small helpers that every widget uses.

/** Build an element. Children that are strings stay text. */
function element(tag, attributes = {}, ...children) {
  const node = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) node.addEventListener(name.slice(2), value);
    else if (value !== false && value != null) node.setAttribute(name, value === true ? "" : value);
  }
  node.append(...children);
  return node;
}

function button(text, onclick, attributes = {}) {
  return element("button", { type: "button", onclick, ...attributes }, text);
}

/** A checkbox with its label. */
function toggle(text, onchange) {
  const input = element("input", { type: "checkbox", role: "switch" });
  input.addEventListener("change", () => onchange(input.checked));
  return { input, label: element("label", { class: "switch" }, input, text) };
}

/** A control under its caption. */
function labelled(text, control) {
  return element("label", { class: control.matches("textarea") ? "field whole" : "field" }, element("span", {}, text), control);
}

/** A drop-down list of [value, text] pairs. */
function menu(options, onchange) {
  const items = options.map(([value, text]) => element("option", { value }, text));
  return element("select", { onchange: (event) => onchange(event.target.value) }, ...items);
}

/**
 * The outer box of a widget. JupyterLab's shortcuts are off inside it, as "d d" would delete the
 * cell; Escape hands the keyboard back to the notebook.
 */
function panel(kind, name) {
  const root = element("div", {
    class: `ce ${kind}`,
    role: "group",
    "aria-label": name,
    tabindex: 0,
    "data-lm-suppress-shortcuts": "true",
  });
  root.addEventListener("keydown", (event) => {
    if (event.key === "Escape" && !document.fullscreenElement) root.closest(".jp-Cell")?.focus();
    event.stopPropagation();
  });
  return root;
}

/** Change a part of a panel without letting the focus drop out to the notebook. */
function keepingFocus(root, change) {
  const hadFocus = root.contains(document.activeElement);
  change();
  const active = document.activeElement;
  if (hadFocus && !(root.contains(active) && active.getClientRects().length)) {
    root.focus({ preventScroll: true });
  }
}

/** A table whose first row and first column are headings. */
function dataTable(caption, [top, ...rows]) {
  const line = ([name, ...cells]) =>
    element("tr", {}, element("th", { scope: "row" }, name), ...cells.map((x) => element("td", {}, x)));
  const headings = element("tr", {}, ...top.map((text) => element("th", { scope: "col" }, text)));
  return element("table", { class: "data" }, element("caption", {}, caption), headings, ...rows.map(line));
}
