// A widget's main control, over the frames that frames.py made. Each is fetched when first shown.
addEventListener("DOMContentLoaded", () => {
  for (const box of document.querySelectorAll(".solarlab-frames")) {
    const { frames, start, control, question, choices } = JSON.parse(box.dataset.widget);
    const [picture, words] = [box.querySelector("img"), box.querySelector("[role=status]")];
    const make = (tag, more) => Object.assign(document.createElement(tag), more);

    const slider = make("input", { type: "range", min: 0, max: frames.length - 1, value: start });
    const [label, readout] = [make("label"), make("output", { textContent: frames[start].label })];
    label.append(control, slider, readout);
    picture.before(label);
    slider.oninput = () => {
      const frame = frames[slider.value];
      picture.src = frame.src;
      picture.alt = words.textContent = frame.words;
      slider.ariaValueText = readout.textContent = frame.label;
      box.classList.remove("veiled");
    };

    if (!question) continue;
    const asked = make("div", { className: "question", textContent: question });
    for (const choice of [...choices, null]) {
      const onclick = () => {
        asked.textContent = choice ? `${question} You predicted: ${choice}.` : question;
        box.classList.remove("veiled");
      };
      asked.append(make("button", { textContent: choice ?? "Skip", onclick }));
    }
    label.before(asked);
    box.classList.add("veiled");
  }
});
