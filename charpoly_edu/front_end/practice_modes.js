// The three modes of Practice. Each builds its part of the page from the kernel's view.
// `desk` gives them `send`, and `grid` to make a field whose contents are kept and sent.

const SIGNS = { correct: "✓", rounded: "≈", carried: "↳", wrong: "✗", unreadable: "?", note: "•" };
const VERDICTS = { rounded: "Rounded", carried: "Carried", wrong: "Not yet", unreadable: "Not counted" };

/** An element whose contents the kernel has rendered, and escaped. */
function rendered(tag, attributes, html) {
  const node = element(tag, attributes);
  node.innerHTML = html;
  return node;
}

function verdictBox({ verdict, html }) {
  const word = VERDICTS[verdict] ? `<strong>${VERDICTS[verdict]}.</strong> ` : "";
  const sign = element("span", { "aria-hidden": "true" }, SIGNS[verdict]);
  return element("div", { class: `verdict ${verdict}` }, sign, rendered("p", {}, word + html));
}

function scrolling(name, ...children) {
  return element("div", { class: "scrolls", tabindex: 0, role: "group", "aria-label": name }, ...children);
}

function answerField(desk, field, onDone, wrongCells = []) {
  const grid = desk.grid(field, onDone);
  grid.markWrong(wrongCells);
  return element(
    "div",
    {},
    rendered("div", { class: "context" }, field.context),
    element("div", { class: "answer" }, rendered("div", {}, field.name), grid.root),
    element("p", { class: "soft" }, field.example),
  );
}

function wrongCellsOf(mark, field) {
  const single = field.cells.flat().length === 1 && ["wrong", "unreadable"].includes(mark?.verdict);
  return single ? [[1, 1]] : mark?.cells;
}

function guidedMode(view, desk) {
  const { question, known } = view;
  const soFar = scrolling("The matrix and the values so far", rendered("div", { class: "known" }, view.matrix + known.join("")));
  if (!question) {
    const done = verdictBox({ verdict: "correct", html: "<strong>Solved.</strong> Every step is done." });
    return { before: [soFar, done], after: [] };
  }
  const { label } = question;
  const check = () => desk.send({ action: "answer", label });
  const choice = ([option, text]) => button(text, () => desk.send({ action: "answer", label, option }), { "data-start": true });
  const hint = button(`Hint: ${question.nextHint}`, () => desk.send({ action: "hint", label }), { class: "hint", hidden: !question.nextHint });
  const controls = question.options
    ? [rendered("div", { class: "context" }, question.context), element("div", { class: "row" }, ...question.options.map(choice), hint)]
    : [answerField(desk, question, check, wrongCellsOf(view.feedback, question)), element("div", { class: "row" }, button("Check", check, { class: "primary" }), hint)];
  return {
    before: [soFar, rendered("h3", {}, question.title), ...controls],
    after: question.hints.map((html) => scrolling("Hint", rendered("div", { class: "hint-text" }, html))),
  };
}

function homeworkMode(view, desk) {
  const check = () => desk.send({ action: "check" });
  const fields = view.fields.map((field) => {
    const mark = view.marks?.[field.label];
    const box = answerField(desk, field, check, wrongCellsOf(mark, field));
    if (mark) box.append(verdictBox(mark));
    box.classList.toggle("remarked", !!mark && !["correct", "rounded"].includes(mark.verdict));
    return box;
  });
  return {
    before: [
      scrolling("The matrix", rendered("div", {}, view.matrix)),
      element("p", {}, "Fill in whatever you have, and leave the rest empty. You can paste a whole matrix."),
      element("div", { class: "fields" }, ...fields),
      element("div", { class: "row" }, button("Check my work", check, { class: "primary" })),
    ],
    after: [],
  };
}

function spotMode(view, desk) {
  const card = ([label, name, html]) =>
    element(
      "div",
      { class: "card" },
      rendered("div", {}, html),
      button("This one", () => desk.send({ action: "guess", label }), { "aria-label": `This one: ${name}`, "data-key": label, hidden: !!view.found }),
    );
  return {
    before: [
      scrolling("The matrix", rendered("div", {}, view.matrix)),
      element("p", {}, "This work has one mistake, and goes on from it faithfully. Which is the first wrong value?"),
      scrolling("The work", element("div", { class: "known" }, ...view.values.map(card))),
    ],
    after: [],
  };
}

const MODES = { guided: guidedMode, homework: homeworkMode, spot: spotMode };
