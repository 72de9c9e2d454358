// A matrix of text fields. Tab and Enter go to the next field; the arrows go up and down.

function createGrid({ name, cells, given = [], onInput = () => {}, onDone = () => {}, onPaste }) {
  const single = cells.length === 1 && cells[0].length === 1;
  const fields = cells.map((row, i) =>
    row.map((value, j) =>
      element("input", {
        type: "text",
        value,
        "aria-label": single ? name : `${name}, row ${i + 1}, column ${j + 1}`,
        readonly: !!given[i]?.[j],
        tabindex: given[i]?.[j] ? -1 : null,
        autocomplete: "off",
        autocapitalize: "off",
        spellcheck: "false",
      }),
    ),
  );
  const root = element("div", single ? { class: "grid single" } : { class: "grid", role: "group", "aria-label": name });
  root.style.gridTemplateColumns = `repeat(${cells[0].length}, max-content)`;
  root.append(...fields.flat());

  const open = fields.flat().filter((field) => !field.readOnly);
  const values = () => fields.map((row) => row.map((field) => field.value));
  const enter = (field) => (field?.focus(), field?.select());

  function resize() {
    fields[0].forEach((_, j) => {
      const longest = Math.max(3, ...fields.map((row) => row[j].value.length));
      for (const row of fields) row[j].style.width = `${Math.min(longest, 24) + 2}ch`;
    });
  }

  fields.forEach((row, i) =>
    row.forEach((field, j) => {
      field.addEventListener("input", () => {
        field.removeAttribute("aria-invalid");
        resize();
        onInput(values());
      });
      field.addEventListener("keydown", (event) => {
        const following = open[open.indexOf(field) + 1];
        if (event.key === "Enter") following ? enter(following) : onDone();
        else if (event.key === "ArrowDown") enter(fields[i + 1]?.[j]);
        else if (event.key === "ArrowUp") enter(fields[i - 1]?.[j]);
        else return;
        event.preventDefault();
      });
      field.addEventListener("paste", (event) => {
        const text = event.clipboardData.getData("text").trim();
        const severalEntries = /[\n\t;[{&]|, |[\w)] +[-−]?\w/.test(text);
        if (!onPaste || !severalEntries) return;
        event.preventDefault();
        onPaste(text, i, j);
      });
    }),
  );
  resize();

  /** Put a block of values in, from a place on. Entries that are given stay as they are. */
  function fill(block, top = 0, left = 0) {
    block.forEach((row, i) =>
      row.forEach((value, j) => {
        const field = fields[top + i]?.[left + j];
        if (field && !field.readOnly) field.value = value;
        field?.removeAttribute("aria-invalid");
      }),
    );
    resize();
    onInput(values());
  }

  /** Mark the wrong entries, given as [row, column] from 1. */
  function markWrong(places) {
    for (const field of fields.flat()) field.removeAttribute("aria-invalid");
    for (const [i, j] of places) fields[i - 1]?.[j - 1]?.setAttribute("aria-invalid", "true");
  }

  const focus = () => enter(root.querySelector("[aria-invalid]") ?? open[0]);
  return { root, values, fill, markWrong, focus };
}
