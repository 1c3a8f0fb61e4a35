// How a test script works the page, and tells what it sees.

const said = [];
const say = (...words) => said.push(words.join(" "));
const find = (selector) => document.querySelector(selector);
const count = (selector) => document.querySelectorAll(selector).length;
const text = (selector) => find(selector).innerText.replace(/\s+/g, " ").trim();
const click = (selector) => find(selector).dispatchEvent(new MouseEvent("click", { bubbles: true }));
const arrival = () => new Promise((arrive) => addEventListener("hashchange", arrive, { once: true }));
const visit = (view) => ((location.hash = view), arrival());
const follow = (selector) => (click(selector), arrival());

function type(selector, value) {
  find(selector).value = value;
  for (const kind of ["input", "change"]) find(selector).dispatchEvent(new Event(kind));
}

async function drive(script) {
  addEventListener("error", (event) => say("error:", event.message));
  await script().catch((error) => say("error:", error.stack));
  const result = Object.assign(document.createElement("pre"), {
    id: "said",
    textContent: `said\n${said.join("\n")}\n`,
  });
  document.body.replaceChildren("\n", result);
}
