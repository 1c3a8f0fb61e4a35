//! Reads cases out of Markdown.

#[derive(Clone)]
pub(crate) enum Step {
    Write { name: String, text: String },
    Run { line: usize, command: String, expected: String },
}

#[derive(Clone)]
pub(crate) struct Case {
    pub(crate) name: String,
    pub(crate) steps: Vec<Step>,
}

impl Case {
    /// A case for each `##` section that runs a command.
    pub(crate) fn sections(page: &str, text: &str) -> Vec<Case> {
        read(page, text).into_iter().filter(Case::runs_something).collect()
    }

    pub(crate) fn whole_page(page: &str, text: &str) -> Option<Case> {
        let steps = read(page, text).into_iter().flat_map(|section| section.steps).collect();
        Some(Case { name: page.to_owned(), steps }).filter(Case::runs_something)
    }

    pub(crate) fn mentions(&self, text: &str) -> bool {
        self.steps.iter().any(|s| matches!(s, Step::Run { command, .. } if command.contains(text)))
    }

    fn runs_something(&self) -> bool {
        self.mentions("")
    }
}

fn read(page: &str, text: &str) -> Vec<Case> {
    let mut cases = vec![Case { name: page.to_owned(), steps: Vec::new() }];
    let mut lines = (1..).zip(text.lines());
    while let Some((_, line)) = lines.next() {
        if let Some(title) = line.strip_prefix("## ") {
            cases.push(Case { name: format!("{page}: {title}"), steps: Vec::new() });
        } else if let Some(info) = line.strip_prefix("```") {
            let block = lines.by_ref().take_while(|&(_, line)| line != "```");
            let steps = &mut cases.last_mut().unwrap().steps;
            if let Some((_, name)) = info.split_once("file=") {
                let text = block.map(|(_, line)| format!("{line}\n")).collect();
                steps.push(Step::Write { name: name.to_owned(), text });
            } else if info == "console" {
                steps.extend(commands(page, block));
            } else {
                block.for_each(drop);
            }
        }
    }
    cases
}

fn commands<'a>(page: &str, block: impl Iterator<Item = (usize, &'a str)>) -> Vec<Step> {
    let mut steps = Vec::new();
    for (line, text) in block {
        match (text.strip_prefix("$ "), steps.last_mut()) {
            (Some(command), _) => {
                steps.push(Step::Run {
                    line,
                    command: command.to_owned(),
                    expected: String::new(),
                });
            }
            (None, Some(Step::Run { expected, .. })) => expected.extend([text, "\n"]),
            (None, _) => panic!("{page}.md:{line}: output with no command before it"),
        }
    }
    steps
}
