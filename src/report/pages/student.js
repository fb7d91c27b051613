// Lights up the path of the chosen counterexample, and steps through it.
function enliven(root) {
  for (const stage of root.querySelectorAll(".stage:has(.word li)")) {
    const source = stage.querySelector("figure pre"), text = source?.textContent;
    const stepper = Object.assign(document.createElement("div"), { className: "stepper" });
    stepper.innerHTML = "<button>‹ Back</button><button>Step ›</button><output></output>";
    const [back, forward, tape] = stepper.children;
    const numbers = list => list ? list.split(" ").map(Number) : [];
    const light = (group, list, name) =>
      numbers(list).forEach(at => stage.querySelector(group)?.children[at].classList.add(name));
    const marked = inner => Object.assign(document.createElement("mark"), { textContent: inner });
    let word, steps, now;

    const show = at => {
      now = (at + steps.length) % steps.length;
      stage.querySelectorAll(".lit,.now").forEach(part => part.classList.remove("lit", "now"));
      for (const { dataset } of steps.slice(0, now + 1)) {
        light(".states", dataset.states, "lit");
        light(".arrows", dataset.arrows, "lit");
        light(".labels", dataset.arrows, "lit");
      }
      const { states, span, read } = steps[now].dataset, [from, to] = numbers(span);
      steps[now].classList.add("now");
      light(".states", states, "now");
      source?.replaceChildren(...span ? [text.slice(0, from), marked(text.slice(from, to)), text.slice(to)] : [text]);
      const symbols = word.querySelector("ol").dataset.symbols.split("\n");
      tape.replaceChildren(marked(symbols.slice(0, read).join("")), symbols.slice(read).join(""));
    };
    const choose = chosen => {
      word?.classList.remove("chosen");
      (word = chosen).classList.add("chosen");
      steps = [...word.querySelectorAll("li")];
      steps.forEach((step, at) => step.onclick = () => word == chosen ? show(at) : choose(chosen));
      steps.length > 1 ? word.append(stepper) : stepper.remove();
      show(-1);
    };

    back.onclick = () => show(now - 1);
    forward.onclick = () => show(now + 1);
    const words = stage.querySelectorAll(".word:has(li)");
    words.forEach(each => each.ontoggle = () => each.open && each != word && choose(each));
    stage.classList.add("live");
    choose(words[0]);
  }
}
