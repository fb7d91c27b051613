//! No module reaches upward or sideways. The layers are the table in `docs/architecture.md`.

use std::collections::HashMap;

use crate::course::{files_in, repository};

#[test]
fn each_module_uses_only_those_below_it() {
    let page = std::fs::read_to_string(repository().join("docs/architecture.md")).unwrap();
    let rows =
        page.lines().skip_while(|line| !line.starts_with("| module")).skip(2).take_while(|line| line.starts_with('|'));
    let modules = rows.enumerate().flat_map(|(depth, row)| {
        row.split('|').nth(1).unwrap().split('`').skip(1).step_by(2).map(move |name| (name, depth))
    });
    let depth_of: HashMap<&str, usize> = modules.collect();

    let is_product =
        |path: &str| path.ends_with(".rs") && !path.contains("test") && !["lib.rs", "main.rs"].contains(&path);
    for (path, bytes) in files_in(&repository().join("src")).into_iter().filter(|(path, _)| is_product(path)) {
        let (own, source) = (path.split(['/', '.']).next().unwrap(), String::from_utf8(bytes).unwrap());
        let code = source
            .split("#[cfg(test)]\nmod tests {")
            .next()
            .unwrap()
            .lines()
            .filter(|line| !line.trim_start().starts_with("//"));
        for mention in code.flat_map(|line| line.split("crate::").skip(1)) {
            let mut used = mention.split([':', ';', '{', ',', '}', ' ', ')']).filter(|name| !name.is_empty());
            let used = if mention.starts_with('{') { used.collect() } else { vec![used.next().unwrap()] };
            assert!(
                used.iter().all(|&used| used == own || depth_of.get(used) > Some(&depth_of[own])),
                "{path} uses {mention}"
            );
        }
    }
}
