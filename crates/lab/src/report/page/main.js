// The address after `#` names a view and its arguments, so links and the Back button work.

const views = [
  ["overview", "Overview", overviewView, grammar],
  ["run", "Run", stepperView, true],
  ["syntax", "Syntax", syntaxView, grammar],
  ["sets", "Sets", setsView, grammar],
  ["states", "States", statesView, grammar],
  ["table", "Tables", tableView, grammar],
  ["conflicts", "Conflicts", conflictsView, grammar],
  ["scanner", "Scanner", scannerView, scanner],
].filter(([, , , applies]) => applies);

function route() {
  const [wanted, ...parts] = location.hash.slice(1).split("/");
  const [name, , view] = views.find(([name]) => name === wanted) ?? views[0];
  const tab = ([other, label]) =>
    h("a", { href: `#${other}`, "aria-current": other === name && "page" }, label);
  show(document.querySelector("nav"), views.map(tab));
  show(
    document.querySelector("main"),
    view(
      ...parts
        .filter((part) => /^(\d+|ll1)$/.test(part))
        .map((part) => (part === "ll1" ? part : Number(part))),
    ),
  );
  scrollTo(0, 0);
}

addEventListener("hashchange", route);
route();
