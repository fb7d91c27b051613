use super::*;
use crate::submissions::testing::{accounted, folder, search, summary, zipped};
use crate::submissions::{Class, find};

/// Checks a download unpacked and zipped, each with and without a folder around it.
fn check(files: &[(&str, &str)], layout: Layout, expected: &str) -> Class {
    let search = search("q1 q2");
    let names: Vec<&str> = files.iter().map(|(name, _)| *name).collect();
    let under = |top: &str| files.iter().map(|(name, text)| (format!("{top}{name}"), *text)).collect::<Vec<_>>();
    let mut found = Vec::new();
    for files in [under(""), under("hw1/")] {
        let files: Vec<(&str, &str)> = files.iter().map(|(name, text)| (name.as_str(), *text)).collect();
        let (unpacked, packed) = (folder(&files), folder(&[("export.zip", zipped(&files))]));
        for path in [unpacked.path(), &packed.path().join("export.zip"), packed.path()] {
            let class = accounted(path, &search, &names);
            assert_eq!((class.layout, summary(&class, &search).as_str()), (layout, expected), "{files:?} {path:?}");
            found.push(class);
        }
    }
    found.swap_remove(0)
}

#[test]
fn canvas() {
    let files = [
        ("onesynthetic_11_901_q1-1.txt", "a"),
        ("onesynthetic_LATE_12_902_my_2_q2.txt", "b"),
        ("two_synthetic_13_text.html", "q1: c"),
        ("LATE_anon_x7Yz_903_q1.txt", "d"),
        ("threesynthetic_14_link.html", ""),
        ("rubric.pdf", ""),
    ];
    let class = check(&files, Layout::Canvas, "11: a -; 12: - b; 13: c -; 14: ? ?; x7Yz: d -");
    assert_eq!(class.students.iter().map(|one| one.late).collect::<Vec<_>>(), [false, true, false, false, true]);
    assert_eq!(class.students[1].name.as_deref(), Some("onesynthetic"));
    check(
        &[("one_2026_10_q1.txt", "a"), ("two_2026_10_q1.txt", "b")],
        Layout::Files,
        "one_2026_10: a -; two_2026_10: b -",
    );
}

#[test]
fn moodle() {
    let files = [
        ("Synthetic One_11_assignsubmission_file/deep/q1.txt", "a"),
        ("Synthetic One_11_assignsubmission_onlinetext/onlinetext.html", "q2: b"),
        ("Synthetic One_12_assignsubmission_file_/q1.txt", "c"),
        ("Participant_13_assignsubmission_file_my_q2.txt", "d"),
    ];
    let class = check(&files, Layout::Moodle, "11: a b; 12: c -; 13: - d");
    assert_eq!((class.students[0].name.as_deref(), &class.students[2].name), (Some("Synthetic One"), &None));
    check(&files[..1], Layout::Moodle, "11: a -");
}

#[test]
fn blackboard() {
    let receipt = "Name: Synthetic One (s_01)\nAssignment: HW_1\n\nSubmission Field:\nq2: typed\n\nComments:\nq1: \
                   no\n\n\
                   Files:\n\tOriginal filename: q1.txt\n\tFilename: HW_1_s_01_attempt_2026-02-01-09-00-00_x.txt\n";
    let silent =
        "Name: Synthetic Two (s_02)\n\nSubmission Field:\nThere is no student submission text data.\n\nComments:\n";
    let files = [
        ("HW_1_s_01_attempt_2026-01-31-23-00-00_q1.txt", "old"),
        ("HW_1_s_01_attempt_2026-02-01-09-00-00_x.txt", "new"),
        ("HW_1_s_01_attempt_2026-02-01-09-00-00.txt", receipt),
        ("HW_1_s_02_attempt_2026-01-30-10-00-00.txt", silent),
    ];
    let class = check(&files, Layout::Blackboard, "s_01: new typed; s_02: - -");
    assert_eq!(class.students[0].name.as_deref(), Some("Synthetic One"));
    let bare = [("HW_1_a_x_poging_2026-01-31-23-00-00_q1.txt", "a"), ("HW_1_b_poging_2026-01-31-23-00-00_q1.txt", "b")];
    check(&bare, Layout::Blackboard, "a_x: a -; b: b -");
}

#[test]
fn brightspace() {
    let files = [
        ("11-500 - Synthetic One-Two - Sept 30, 2026 1159 PM/q1.txt", "oldest"),
        ("11-500 - Synthetic One-Two - Oct 1, 2026 1205 AM/q2.txt", "old"),
        ("11-500 - Synthetic One-Two - Oct 1, 2026 930 AM/q1.txt", "new"),
        ("12-500 - 20260042 - Synthetic Two- 1 October 2026 22_05 - my - q2.txt", "b"),
        ("13-500 - Synthetic Three - 1 mai 2026 1000/q1.txt", "c"),
        ("13-500 - Synthetic Three - 2 mai 2026 1000/q1.txt", "d"),
        ("index.html", ""),
    ];
    let class = check(&files, Layout::Brightspace, "11: new -; 12: - b; 13: c|d -");
    assert_eq!(class.students[1].name.as_deref(), Some("Synthetic Two"));
    let (top, search) = (folder(&files), search("q1 q2"));
    let found = find(top.path(), &search).unwrap().students[0].hand_in(&search);
    assert_eq!(found.answers[1].perhaps, [files[1].0]);
}

#[test]
fn gradescope() {
    let metadata = "---\nsubmission_1:\n  :submitters:\n  - :name: One\n    :sid: '007'\n  - :name: Two\n    :sid: \
                    008\n  \
                    :created_at: 2026-01-31 23:51:33.000000000 Z\n  :results:\n    a: .nan\n    a: 2\n\
                    submission_2:\n  :submitters:\n  - {':sid': '1', ':email': a@example.edu}\n\
                    submission_3:\n  :submitters:\n  - {':sid': '1', ':email': b@example.edu}\n\
                    4.pdf:\n  :submitters:\n  - :sid:\n    :email: c@example.edu\nsubmission_5:\n  :submitters:\n";
    let files = [
        ("submission_metadata.yml", metadata),
        ("submission_1/q1.txt", "a"),
        ("submission_2/q1.txt", "b"),
        ("submission_3/q1.txt", "c"),
        ("4.pdf", ""),
        ("submission_5/q2.txt", "d"),
    ];
    let expected = "007: a -; 008: a -; a@example.edu: b -; b@example.edu: c -; c@example.edu: ? ?; submission_5: - d";
    assert_eq!(check(&files, Layout::Gradescope, expected).students[0].group, ["008"]);
}

#[test]
fn repositories_lose_their_prefix_and_plain_folders_keep_it() {
    let files =
        [("hw-1-s-one/q1.txt", "a"), ("hw-1-two/q1.txt", "b"), ("hw-1-s-one/.git/q2", ""), ("hw-1-two/.git/q2", "")];
    check(&files, Layout::Repositories, "s-one: a -; two: b -");
    check(&files[..2], Layout::Folders, "hw-1-s-one: a -; hw-1-two: b -");
}

#[test]
fn files_and_folders() {
    check(&[("s01.txt", "q1: a"), ("s02.md", "q2: b"), ("README.md", "")], Layout::Files, "s01: a -; s02: - b");
    check(&[("s01_q1.cfg", "a"), ("s02_q1.cfg", "b"), ("setup.cfg", "")], Layout::Files, "s01: a -; s02: b -");
    let signed = [("one_q1.txt", "a"), ("one_q2_final.txt", "b"), ("one_q7.txt", ""), ("hw1_q1_two.txt", "c")];
    check(&signed, Layout::Files, "one: a b; two: c -");
    check(&[("q1/s01.txt", "a"), ("q1/s02.txt", "b"), ("q2/s01.jff", "c")], Layout::Problems, "s01: a c; s02: b -");
    check(&[("s01/q1.txt", "a"), ("s02/q2.txt", "b"), ("q1.txt", "key")], Layout::Folders, "s01: a -; s02: - b");
}

#[test]
fn a_class_of_one_is_no_wrapper() {
    check(&[("s01/q1.txt", "a"), ("s01/q1_final.txt", "b")], Layout::Folders, "s01: a|b -");
    check(&[("s01/answers/q1.txt", "a"), ("s01/old/q1.txt", "b")], Layout::Folders, "s01: a|b -");
    check(&[("s01/q1/mine.txt", "a"), ("s01/q2/mine.txt", "b")], Layout::Folders, "s01: a b");
    check(&[("s01/one_q1.txt", "a"), ("s01/one_q2.txt", "b"), ("s01/scan.pdf", "")], Layout::Folders, "s01: a b");
}

#[test]
fn a_zip_may_be_a_student_and_so_may_the_folder_itself() {
    let search = search("q1 q2");
    let top =
        folder(&[("s01.zip", zipped(&[("q1.txt", "a")])), ("s02.zip", b"cut".to_vec()), ("s03/q2.txt", b"b".to_vec())]);
    assert_eq!(summary(&find(top.path(), &search).unwrap(), &search), "s01: a -; s02: ? ?; s03: - b");
    assert_eq!(summary(&find(&top.path().join("s03"), &search).unwrap(), &search), "s03: - b");
}

#[test]
fn errors_name_the_path_and_a_remedy() {
    let top = folder(&[("s01/q1.txt", "a"), ("cut.zip", "PK"), ("all.rar", "")]);
    let mut search = search("q1");
    search.layout = Some(Layout::Moodle);
    for (name, remedy) in [("s01", "_assignsubmission_"), ("cut.zip", "fresh copy"), ("all.rar", "zip"), ("no", "path")]
    {
        let error = find(&top.path().join(name), &search).err().unwrap().to_string();
        assert!(error.contains(name) && error.contains(remedy), "{error}");
    }
}
