//! The links between the pages, which must work both in the repository and in rustdoc.

use std::fs;
use std::path::Path;

/// What stands between each `open` and the next `close`.
fn between<'a>(text: &'a str, open: &'a str, close: char) -> impl Iterator<Item = &'a str> {
    (text.split(open).skip(1)).filter_map(move |rest| rest.split(close).next())
}

fn assert_leads_somewhere(folder: &Path, link: &str) {
    let (file, anchor) = link.split_once('#').unwrap_or((link, ""));
    assert!(folder.join(file).exists(), "{link}");
    if !anchor.is_empty() {
        let page = fs::read_to_string(folder.join(file))
            .unwrap()
            .to_lowercase();
        assert!(
            page.contains(&format!("# {}\n", anchor.replace('-', " "))),
            "{link}"
        );
    }
}

#[test]
fn every_link_leads_to_a_page_of_the_manual() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let (docs, mut links) = (root.join("docs"), 0);
    let [readme, manual] =
        ["README.md", "src/manual.rs"].map(|file| fs::read_to_string(root.join(file)).unwrap());
    for link in between(&readme, "](", ')').filter(|link| !link.starts_with("https:")) {
        assert_leads_somewhere(root, link);
    }
    for entry in fs::read_dir(&docs).unwrap() {
        let file = entry.unwrap().file_name().into_string().unwrap();
        let Some(name) = file.strip_suffix(".md") else {
            continue;
        };
        assert!(
            manual.contains(&format!("\"{name}\",")),
            "{file} is not in the manual"
        );
        assert!(
            readme.contains(&format!("(docs/{file})")),
            "{file} is not in the README"
        );
        let page = fs::read_to_string(docs.join(&file)).unwrap();
        let inline = between(&page, "](", ')')
            .find(|link| link.contains(".md") && !link.starts_with("https:"));
        assert_eq!(
            inline, None,
            "{file} needs a label for this link; see src/manual.rs"
        );
        for label in between(&page, "][", ']').filter(|label| label.ends_with(".md")) {
            let definition = format!("\n[{label}]: ");
            let link = between(&page, &definition, '\n').next();
            assert_leads_somewhere(&docs, link.unwrap_or("a label that is not defined"));
            links += 1;
        }
    }
    assert!(links > 40);
}
