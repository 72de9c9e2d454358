const KEEP_AFTER_MS = 1200;

function render({ model, el }) {
  const menus = model.get("_menus");
  const root = panel("practice", "Practice");
  let grids = {};
  let timer = null;
  let viewId = null;

  function send(request) {
    clearTimeout(timer);
    const answers = Object.fromEntries(Object.entries(grids).map(([label, grid]) => [label, grid.values()]));
    model.send({ ...request, answers });
  }

  /** Leave for another problem, with what has been typed in this one kept. */
  function leave(request) {
    send({ action: "keep" });
    send(request);
  }
  const set = (changes) => leave({ action: "set", changes });

  function grid(field, onDone) {
    const { label, cells, given } = field;
    const shape = [cells.length, cells[0].length];
    const onPaste = (text, top, left) => send({ action: "paste", text, label, top, left, shape });
    grids[label] = createGrid({
      name: field.spoken,
      cells,
      given,
      onDone,
      onPaste: cells.flat().length > 1 && onPaste,
      onInput: () => {
        clearTimeout(timer);
        timer = setTimeout(() => send({ action: "keep" }), KEEP_AFTER_MS);
      },
    });
    grids[label].root.classList.toggle("wide", !!field.example);
    return grids[label];
  }

  model.on("msg:custom", ({ label, cells, top, left, shape: [rows, columns] }) => {
    const block = columns === 1 && cells.length === 1 ? cells[0].map((x) => [x]) : cells;
    const whole = block.length === rows && block[0].length === columns;
    if (!whole && (top + block.length > rows || left + block[0].length > columns)) {
      error.textContent = `What was pasted is ${block.length}×${block[0].length}, which does not fit here.`;
    } else grids[label]?.fill(block, whole ? 0 : top, whole ? 0 : left);
  });

  const title = element("h2");
  const modeButtons = menus.modes.map(([mode, text]) => button(text, () => set({ mode }), { value: mode }));
  const method = menu(menus.methods, (method) => set({ method, case: "regular", fractions: false }));
  const size = menu(menus.sizes.map((n) => [n, `${n}×${n}`]), (n) => set({ size: Number(n), matrix: "" }));
  const kind = menu([], (chosen) => set({ case: chosen, matrix: "" }));
  const fractions = toggle("With fractions", (on) => set({ fractions: on, matrix: "" }));
  const own = element("textarea", { rows: 4, spellcheck: "false" });
  const useOwn = button("Use this matrix", () => own.value.trim() && set({ matrix: own.value }));
  const caseField = labelled("Case", kind);
  const error = element("p", { class: "warning", role: "alert" });
  const trouble = element("p", { class: "warning", role: "status" });
  const before = element("div", { class: "body plain" });
  const news = element("div", { class: "news", role: "status" });
  const after = element("div", { class: "body plain", "aria-live": "polite" });
  const progress = element("div", { class: "body plain" });
  const fold = (name, ...children) => element("details", {}, element("summary", {}, name), element("div", { class: "body plain" }, ...children));

  root.append(
    element("div", { class: "heading" }, title, button("Another one", () => leave({ action: "another" }), { class: "another" })),
    element("div", { class: "outline", role: "group", "aria-label": "Mode" }, ...modeButtons),
    element(
      "div",
      { class: "body" },
      trouble,
      before,
      news,
      after,
      error,
      element(
        "div",
        { class: "folds" },
        fold(
          "Change the exercise, or use your own matrix",
          element("div", { class: "row" }, labelled("Method", method), labelled("Size", size), caseField, fractions.label),
          labelled("Your own matrix", own),
          element("div", { class: "row" }, useOwn),
        ),
        fold("Your progress", progress),
      ),
    ),
  );

  function drawSettings() {
    const { assignment } = model.get("_view");
    const cases = menus.cases[assignment.method];
    kind.replaceChildren(...["regular", ...(cases ?? [])].map((name) => new Option(name)));
    [method.value, size.value, kind.value] = [assignment.method, assignment.size, assignment.case];
    fractions.input.checked = assignment.fractions;
    caseField.hidden = fractions.label.hidden = !cases;
    own.value ||= assignment.matrix;
    title.textContent = `Practice: ${method.selectedOptions[0].text}`;
    for (const control of modeButtons) {
      control.toggleAttribute("aria-current", false);
      if (control.value === assignment.mode) control.setAttribute("aria-current", "true");
    }
  }

  function draw() {
    const view = model.get("_view");
    const active = document.activeElement;
    const wasWorking = before.contains(active);
    const id = JSON.stringify([view.assignment, view.question?.label]);
    grids = {};
    const parts = MODES[view.assignment.mode](view, { send, grid });
    const [rule, cells, recurring] = view.progress;
    keepingFocus(root, () => {
      before.replaceChildren(...view.notes.map((note) => element("p", { class: "soft" }, note)), ...parts.before);
      drawSettings();
    });
    // Hints that are already there stay, so that a screen reader hears only the new one.
    if (id !== viewId) after.replaceChildren();
    after.append(...parts.after.slice(after.children.length));
    viewId = id;
    const message = view.feedback ?? view.found;
    news.replaceChildren(...(message ? [verdictBox(message)] : []));
    if (view.feedback) news.append(element("span", { class: "unseen" }, before.querySelector("h3")?.textContent ?? ""));
    trouble.textContent = view.trouble;
    progress.replaceChildren(scrolling("Progress", dataTable(rule, cells)), element("p", {}, recurring));
    if (wasWorking) moveFocus(active);
  }

  /** After a redraw, go to where the work goes on. */
  function moveFocus(previous) {
    const same = previous.matches(".hint") ? ".hint:not([hidden])" : `[data-key="${CSS.escape(previous.dataset.key ?? "")}"]:not([hidden])`;
    const wrong = before.querySelector("[aria-invalid]");
    const onward = model.get("_view").fields ? ".primary" : "input:not([readonly]), [data-start]";
    const target = before.querySelector(same) ?? wrong ?? before.querySelector(onward) ?? root.querySelector(".another");
    target.focus();
    target.select?.();
  }

  model.on("change:_view", draw);
  model.on("change:error", () => {
    error.textContent = model.get("error");
    drawSettings();
  });
  draw();
  el.append(root);
}

export default { render };
